import { apiRoute } from "@/app/_request/api-route";
import { cancelImport } from "@/lib/transfer/import-job";
import { importViewShape } from "@/lib/transfer/views";

export const POST = apiRoute(
  { summary: "Cancel a running import", access: "signed-in", response: importViewShape },
  ({ actor, param }) => cancelImport(actor, param("id")),
);
