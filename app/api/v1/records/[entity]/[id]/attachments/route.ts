import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { attach } from "@/lib/attachments/attach";
import { listAttachments } from "@/lib/attachments/list";
import { idShape } from "@/lib/records/shapes";

export const GET = apiRoute(
  { summary: "List the attached records that you may see", access: "signed-in" },
  async ({ actor, param }) => ({
    attachments: await listAttachments(actor, entityFor(actor, param("entity")), param("id")),
  }),
);

export const POST = apiRoute(
  {
    summary: "Attach a record or a document",
    access: "signed-in",
    body: z.strictObject({ entity: z.string(), id: idShape }),
    status: 201,
  },
  ({ actor, param, body }) => attach(actor, entityFor(actor, param("entity")), param("id"), body),
);
