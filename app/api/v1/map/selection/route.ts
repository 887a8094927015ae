import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { MOST_SELECTED, selectFeatures } from "@/lib/geo/select";

const selectedShape = z.object({
  layer: z.string(),
  total: z.int(),
  records: z.array(z.object({ id: z.string(), title: z.string() })).describe(`The first ${MOST_SELECTED}.`),
});

export const POST = apiRoute(
  {
    summary: "Find the features that touch a shape",
    access: "signed-in",
    body: z.strictObject({
      layers: z.array(z.string()).max(200),
      geometry: z.unknown().describe("GeoJSON in WGS 84."),
    }),
    response: z.object({ selected: z.array(selectedShape) }),
  },
  async ({ actor, body }) => ({ selected: await selectFeatures(actor, body.layers, body.geometry) }),
);
