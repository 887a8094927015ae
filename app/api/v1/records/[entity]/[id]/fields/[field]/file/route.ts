import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { fieldFileResponse } from "@/lib/files/download";

export const GET = apiRoute(
  { summary: "Download the file that a file field holds", access: "signed-in", produces: "application/octet-stream" },
  ({ actor, param }) => fieldFileResponse(actor, entityFor(actor, param("entity")), param("id"), param("field")),
);
