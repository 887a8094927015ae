import { apiRoute } from "@/app/_request/api-route";
import { downloadResponse } from "@/lib/transfer/download";
import { rejectedRowsOf } from "@/lib/transfer/uploads";

export const GET = apiRoute(
  { summary: "Download an import's rejected rows", access: "signed-in", produces: "text/csv" },
  async ({ actor, param }) => downloadResponse(await rejectedRowsOf(actor, param("id"))),
);
