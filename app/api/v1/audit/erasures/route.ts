import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { eraseRecord, eraseUser } from "@/lib/audit/erasure";
import { absorbOutsideChanges } from "@/lib/capture/absorb";

const name = z.string().min(1).max(500);

export const POST = apiRoute(
  {
    summary: "Erase a user, or a record's contents, from the audit log",
    access: ["admin"],
    body: z.union([z.strictObject({ user: name }), z.strictObject({ entity: name, id: name })]),
    response: z.object({ events: z.int() }),
  },
  async ({ actor, body }) => {
    await absorbOutsideChanges();
    return {
      events: await ("user" in body
        ? eraseUser(actor, body.user)
        : eraseRecord(actor, entityFor(actor, body.entity), body.id)),
    };
  },
);
