import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { hasRole } from "@/lib/access/roles";
import { sourceStatuses } from "@/lib/sources/refresh";
import { describeSources } from "@/lib/sources/section";

const named = z.array(z.looseObject({ name: z.string(), label: z.string() }));

export const GET = apiRoute(
  {
    summary: "List the external sources, and for catalog administrators the state of their caches",
    access: "signed-in",
    response: z.object({ sources: named, caches: named.optional() }),
  },
  async ({ actor }) => ({
    sources: describeSources(actor),
    caches: hasRole(actor, "catalog-admin") ? await sourceStatuses(actor) : undefined,
  }),
);
