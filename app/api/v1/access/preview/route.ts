import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { changesShape } from "@/lib/catalogs/access-changes";
import { effectShape } from "@/lib/catalogs/answer-shapes";
import { previewChanges } from "@/lib/catalogs/preview";

export const POST = apiRoute(
  {
    summary: "Tell which users would gain or lose how many records, and save nothing",
    access: ["catalog-admin"],
    body: z.strictObject({ changes: changesShape, page: z.int().min(1).default(1) }),
    response: effectShape,
  },
  ({ actor, body }) => previewChanges(actor, body.changes, body.page),
);
