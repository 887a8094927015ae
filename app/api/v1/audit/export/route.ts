import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { EXPORT_FORMATS, exportEvents } from "@/lib/history/export";
import { eventFilterShape } from "@/lib/history/shapes";
import { downloadResponse } from "@/lib/transfer/download";

export const GET = apiRoute(
  {
    summary: "Export audit events as CSV or XLSX",
    access: ["manager"],
    query: eventFilterShape.extend({ format: z.enum(EXPORT_FORMATS).default("csv") }),
    produces: "application/octet-stream",
  },
  async ({ actor, query: { format, ...filter } }) => downloadResponse(await exportEvents(actor, filter, format)),
);
