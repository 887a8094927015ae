import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { attach } from "@/lib/attachments/attach";
import { listAttachments } from "@/lib/attachments/list";
import { idShape } from "@/lib/records/shapes";
import { attachmentShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  {
    summary: "List the attached records that you may see",
    access: "signed-in",
    response: z.object({ attachments: z.array(attachmentShape) }),
  },
  async ({ actor, param }) => ({
    attachments: await listAttachments(actor, entityFor(actor, param("entity")), param("id")),
  }),
);

export const POST = apiRoute(
  {
    summary: "Attach a record or a document",
    access: "signed-in",
    response: attachmentShape.pick({ entity: true, id: true, title: true }).extend({ added: z.boolean() }),
    body: z.strictObject({ entity: z.string(), id: idShape }),
    status: 201,
  },
  ({ actor, param, body }) => attach(actor, entityFor(actor, param("entity")), param("id"), body),
);
