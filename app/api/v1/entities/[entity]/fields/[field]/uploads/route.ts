import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { readUpload } from "@/app/_request/upload";
import { stageUpload } from "@/lib/files/store";

export const POST = apiRoute(
  {
    summary: "Upload a file for a file field. Save the answer's value in that field within a day",
    access: "signed-in",
    query: z.object({
      name: z.string().describe("The file's name."),
      record: z.string().optional().describe("The record's id, unless it is new."),
    }),
    accepts: "application/octet-stream",
    status: 201,
    response: z.object({ value: z.string() }),
  },
  async ({ actor, param, query, request }) => {
    const entity = entityFor(actor, param("entity"));
    const target = { field: param("field"), recordId: query.record };
    return { value: await stageUpload(actor, entity, target, await readUpload(request, query.name)) };
  },
);
