import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { gridCondition, gridQueryShape } from "@/lib/editors/grid-page";
import { layerCondition } from "@/lib/geo/rows";
import { downloadResponse } from "@/lib/transfer/download";
import { EXPORT_FORMATS } from "@/lib/transfer/export-formats";
import { exportRecords } from "@/lib/transfer/export-records";

export const GET = apiRoute(
  {
    summary: "Export records, all or those of a grid or map",
    access: "signed-in",
    query: gridQueryShape.omit({ cursor: true, limit: true, only: true }).extend({
      format: z.enum(EXPORT_FORMATS).default("csv"),
      layer: z.string().optional().describe("Only the records that this map layer of the entity draws."),
    }),
    produces: "application/octet-stream",
  },
  async ({ actor, param, query: { format, layer, ...shown } }) => {
    const entity = entityFor(actor, param("entity"));
    const where =
      layer === undefined ? gridCondition(actor, entity, shown) : layerCondition(actor, entity, layer, shown);
    const selection = { sort: shown.sort, asShown: true, where };
    return downloadResponse(await exportRecords(actor, entity, selection, { format, byteOrderMark: true }));
  },
);
