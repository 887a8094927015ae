import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { applyChanges, changesShape } from "@/lib/catalogs/access-changes";

export const POST = apiRoute(
  {
    summary: "Change grants, categories, groups and members, all or none",
    access: ["catalog-admin"],
    body: z.strictObject({ changes: changesShape }),
  },
  ({ actor, body }) => applyChanges(actor, body.changes),
);
