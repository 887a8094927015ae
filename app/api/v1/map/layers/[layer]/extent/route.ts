import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { extentOfLayer } from "@/lib/geo/extent";
import { foundShape } from "@/lib/geo/found";
import { layerFor } from "@/lib/geo/layer-access";

export const GET = apiRoute(
  {
    summary: "Get the box around a layer's features",
    access: "signed-in",
    query: foundShape,
    response: z.object({ extent: z.array(z.number()).nullable(), count: z.int() }),
  },
  ({ actor, param, query }) => extentOfLayer(actor, layerFor(actor, param("layer")), query),
);
