import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { fileResponse } from "@/lib/files/download";
import { openFile } from "@/lib/files/read";

export const GET = apiRoute(
  { summary: "Download the file that a file field holds", access: "signed-in", produces: "application/octet-stream" },
  async ({ actor, param }) =>
    fileResponse(await openFile(actor, entityFor(actor, param("entity")), param("id"), { field: param("field") })),
);
