import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { viewOfLayer } from "@/lib/geo/features";
import { foundShape } from "@/lib/geo/found";
import { layerFor } from "@/lib/geo/layer-access";
import { boxShape } from "@/lib/records/shapes";

export const GET = apiRoute(
  {
    summary: "Get a view of a layer as GeoJSON, simplified or grouped for its zoom",
    access: "signed-in",
    query: foundShape.extend({
      bbox: boxShape,
      zoom: z.coerce.number().min(0).max(30).default(20).describe("As in web maps: 0 is the world in 256 pixels."),
      exact: z
        .stringbool()
        .optional()
        .describe("Every vertex with every digit, or no features when they are too many."),
    }),
    response: z.object({
      type: z.literal("FeatureCollection"),
      detail: z.enum(["exact", "simplified", "grouped", "tooMany"]),
      features: z.array(z.looseObject({ id: z.string().optional(), count: z.int().optional() })),
    }),
  },
  ({ actor, param, query }) => viewOfLayer(actor, layerFor(actor, param("layer")), query),
);
