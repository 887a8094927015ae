import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { describeMap } from "@/lib/geo/describe";

const namedList = z.array(z.looseObject({ name: z.string(), label: z.string() }));

export const GET = apiRoute(
  {
    summary: "Describe the map: bases, layers, styles and schemes",
    access: "signed-in",
    response: z.looseObject({
      base: z.string(),
      bases: namedList,
      overlays: namedList,
      layers: namedList,
      schemes: namedList,
    }),
  },
  ({ actor }) => describeMap(actor),
);
