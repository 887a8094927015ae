import type { z } from "zod";
import { fromReplica } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { joinTerms, readChunks, spanOf } from "@/lib/analysis/atoms";
import { parseInput } from "@/lib/errors/parse-input";
import { completeTerm, withIndexes } from "@/lib/indexing/engine";
import { loadFoundRows } from "./found-rows";
import { completedTexts } from "./hit-rules";
import { chooseOffers, offersFor } from "./offer";
import { readQuery } from "./read-query";
import { suggestRequestShape } from "./request-shape";
import { settingsFor } from "./settings";
import { spelled } from "./spelled";
import { targetsFor } from "./targets";
import type { SearchRequest, SuggestResponse } from "./types";

export type SuggestRequest = Pick<SearchRequest, "q" | "in" | "language" | "application" | "limit">;

/** The query with its last word completed, in ways that lead to a record which the actor may see. */
export async function suggest(actor: Actor, input: SuggestRequest): Promise<SuggestResponse> {
  return { suggestions: await fromReplica(() => complete(actor, parseInput(suggestRequestShape, input))) };
}

async function complete(actor: Actor, request: z.output<typeof suggestRequestShape>): Promise<string[]> {
  const { q, limit } = request;
  const offers = chooseOffers(offersFor(actor, request.application), request.in);
  const { parsing, ranking } = await settingsFor(actor, request);
  if (!readQuery(q, offers, parsing).root) return [];

  const last = readChunks(q).at(-1);
  // Scripts without spaces are indexed in pairs of characters.
  const atoms = last?.kind === "script" ? last.atoms.slice(-1) : (last?.atoms ?? []);
  const [prefix, { start, end }] = [joinTerms(atoms), spanOf(atoms)];
  if (end < q.length || (prefix.length < 2 && last?.kind !== "script")) return [];
  const before = q.slice(0, start);
  const context = readQuery(before, offers, { ...parsing, operator: "and", prefix: false }).root;

  const indexes = offers.map(({ index }) => index);
  const completions = await withIndexes(indexes, (open) =>
    completeTerm({ targets: targetsFor(actor, offers, offers, open), ranking, prefix, context, limit }),
  );
  const examples = completions.map(({ example }) => example);
  const rows = await loadFoundRows(actor, offers, examples);
  const words = completions.flatMap(({ term }, at) => (rows[at] ? spelled(term, [rows[at]]) : []));
  return completedTexts(before, words);
}
