import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { viewersShape } from "@/lib/catalogs/answer-shapes";
import { listViewers } from "@/lib/catalogs/viewers";

export const GET = apiRoute(
  {
    summary: "List everyone who can see a record",
    access: ["catalog-admin"],
    query: z.object({
      entity: z.string(),
      id: z.string(),
      start: z.coerce.number().int().min(0).default(0).describe("The `next` of the page before."),
    }),
    response: viewersShape,
  },
  ({ actor, query }) => listViewers(actor, query.entity, query.id, query.start),
);
