import { apiRoute } from "@/app/_request/api-route";
import { getImport, removeImport } from "@/lib/transfer/uploads";
import { importViewShape } from "@/lib/transfer/views";

export const GET = apiRoute(
  { summary: "Read an import's progress and report", access: "signed-in", response: importViewShape },
  ({ actor, param }) => getImport(actor, param("id")),
);

export const DELETE = apiRoute(
  { summary: "Remove an upload and its report", access: "signed-in" },
  ({ actor, param }) => removeImport(actor, param("id")),
);
