import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { fileResponse } from "@/lib/files/download";
import { openFile } from "@/lib/files/read";
import { removeFile } from "@/lib/files/store";

export const GET = apiRoute(
  { summary: "Download a record's file", access: "signed-in", produces: "application/octet-stream" },
  async ({ actor, param }) =>
    fileResponse(await openFile(actor, entityFor(actor, param("entity")), param("id"), param("file"))),
);

export const DELETE = apiRoute({ summary: "Remove a record's file", access: "signed-in" }, ({ actor, param }) =>
  removeFile(actor, entityFor(actor, param("entity")), param("id"), param("file")),
);
