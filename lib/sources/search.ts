import type { Actor } from "@/lib/access/actor";
import { listSourceRecords } from "./read";
import { sourceFor } from "./section";
import { MAX_QUERY_LENGTH, type SourcePage } from "./types";

/** What each of the named sources has for a query, by name. An empty query finds nothing, as in the portal's own records. */
export async function searchSources(
  actor: Actor,
  names: string[],
  { q, limit }: { q: string; limit: number },
): Promise<Record<string, SourcePage>> {
  const sources = [...new Set(names)].map((name) => sourceFor(actor, name));
  const request = { q: q.slice(0, MAX_QUERY_LENGTH), limit, offset: 0, cache: "use" } as const;
  const pages = (q.trim() ? sources : []).map(
    async ({ name }) => [name, await listSourceRecords(actor, name, request)] as const,
  );
  return Object.fromEntries(await Promise.all(pages));
}
