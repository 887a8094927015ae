import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createImport, listImports } from "@/lib/transfer/uploads";
import { importViewShape } from "@/lib/transfer/views";

export const GET = apiRoute(
  { summary: "List your imports", access: "signed-in", response: z.object({ imports: z.array(importViewShape) }) },
  async ({ actor }) => ({ imports: await listImports(actor) }),
);

export const POST = apiRoute(
  {
    summary: "Upload a file to import",
    access: "signed-in",
    query: z.object({ name: z.string().max(255).describe("The file's name.") }),
    accepts: "application/octet-stream",
    status: 201,
    response: importViewShape,
  },
  ({ actor, query: { name }, request }) =>
    createImport(actor, { name, size: Number(request.headers.get("content-length")), chunks: chunksOf(request) }),
);

async function* chunksOf({ body }: Request): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) yield read.value;
}
