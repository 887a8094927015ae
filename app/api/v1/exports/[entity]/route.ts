import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { gridCondition, gridQueryShape } from "@/lib/editors/grid-page";
import { downloadResponse } from "@/lib/transfer/download";
import { EXPORT_FORMATS } from "@/lib/transfer/export-formats";
import { exportRecords } from "@/lib/transfer/export-records";

export const GET = apiRoute(
  {
    summary: "Export records, all or those of a grid or map",
    access: "signed-in",
    query: gridQueryShape
      .omit({ cursor: true, limit: true, only: true })
      .extend({ format: z.enum(EXPORT_FORMATS).default("csv") }),
    produces: "application/octet-stream",
  },
  async ({ actor, param, query: { format, ...shown } }) => {
    const entity = entityFor(actor, param("entity"));
    const selection = { sort: shown.sort, asShown: true, where: gridCondition(actor, entity, shown) };
    return downloadResponse(await exportRecords(actor, entity, selection, { format, byteOrderMark: true }));
  },
);
