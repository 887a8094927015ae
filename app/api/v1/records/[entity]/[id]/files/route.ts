import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { readUpload } from "@/app/_request/upload";
import { listFiles } from "@/lib/files/read";
import { addFile } from "@/lib/files/store";
import { fileShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  { summary: "List a record's files", access: "signed-in", response: z.object({ files: z.array(fileShape) }) },
  async ({ actor, param }) => ({
    files: await listFiles(actor, entityFor(actor, param("entity")), param("id")),
  }),
);

export const POST = apiRoute(
  {
    summary: "Add a file to a record. The body is the file itself",
    access: "signed-in",
    response: fileShape,
    query: z.object({ name: z.string().describe("The file's name.") }),
    accepts: "application/octet-stream",
    status: 201,
  },
  async ({ actor, param, query, request }) =>
    addFile(actor, entityFor(actor, param("entity")), param("id"), await readUpload(request, query.name)),
);
