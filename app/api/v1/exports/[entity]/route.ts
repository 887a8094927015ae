import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { listQueryShape } from "@/lib/records/shapes";
import { downloadResponse } from "@/lib/transfer/export-file";
import { EXPORT_FORMATS } from "@/lib/transfer/export-formats";
import { exportRecords } from "@/lib/transfer/export-records";

export const GET = apiRoute(
  {
    summary: "Export records",
    access: "signed-in",
    query: listQueryShape.pick({ sort: true, bbox: true }).extend({ format: z.enum(EXPORT_FORMATS).default("csv") }),
    produces: "application/octet-stream",
  },
  async ({ actor, param, query: { format, ...selection } }) =>
    downloadResponse(
      await exportRecords(actor, entityFor(actor, param("entity")), selection, { format, byteOrderMark: true }),
    ),
);
