import { apiRoute } from "@/app/_request/api-route";
import { importOptionsShape } from "@/lib/transfer/import-options";
import { previewImport } from "@/lib/transfer/preview";
import { previewShape } from "@/lib/transfer/views";

export const POST = apiRoute(
  { summary: "Try an import's first rows", access: "signed-in", body: importOptionsShape, response: previewShape },
  ({ actor, param, body }) => previewImport(actor, param("id"), body),
);
