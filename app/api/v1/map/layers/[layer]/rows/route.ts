import { apiRoute } from "@/app/_request/api-route";
import { gridQueryShape } from "@/lib/editors/grid-page";
import { gridPageShape } from "@/lib/editors/shapes";
import { layerFor } from "@/lib/geo/layer-access";
import { rowsOfLayer } from "@/lib/geo/rows";

export const GET = apiRoute(
  { summary: "Get a page of a layer's table", access: "signed-in", query: gridQueryShape, response: gridPageShape },
  ({ actor, param, query }) => rowsOfLayer(actor, layerFor(actor, param("layer")), query),
);
