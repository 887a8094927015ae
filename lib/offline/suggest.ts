import { joinTerms, readChunks, spanOf } from "@/lib/analysis/atoms";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import { completedTexts } from "@/lib/search/hit-rules";
import type { SearchRequest, SuggestResponse } from "@/lib/search/types";
import type { Collection } from "./collection";
import { termsBeginningWith } from "./corpus";
import { spelling } from "./hits";
import { Sums } from "./matches";
import { Scope } from "./scope";

const MOST_SUGGESTIONS = 8;

/** The query with its last word finished, in the ways that lead to the most records. */
export function suggestFromCollections(
  collections: Collection[],
  profile: DeviceProfile,
  request: SearchRequest,
): SuggestResponse {
  const { q } = request;
  const { atoms = [], kind } = readChunks(q).at(-1) ?? {};
  const unfinished = kind === "script" ? atoms.slice(-1) : atoms;
  const [prefix, { start, end }] = [joinTerms(unfinished), spanOf(unfinished)];
  if (end < q.length || prefix.length < (kind === "script" ? 1 : 2)) return { suggestions: [] };

  const scope = new Scope(collections, profile, request);
  const before = scope.parse(q.slice(0, start), { operator: "and", prefix: false }).root;
  const matches = before && scope.scorer.score(before);
  const context = matches && Sums.blank(scope.corpus.size).add(matches).of;
  const uses = new Map<string, { count: number; example: number }>();
  for (const { collection, base } of scope.corpus.members) {
    for (const part of collection.parts) {
      for (const term of termsBeginningWith(part, prefix)) {
        const text = part.segment.terms.at(term);
        let last = -1;
        part.segment.visit(term, (record, slot) => {
          const example = base + part.base + record;
          if (record === last || !collection.layout.fields[slot]?.weight) return;
          last = record;
          if ((context && context[example] === 0) || !scope.isInside(example)) return;
          const use = uses.get(text);
          if (use) use.count++;
          else uses.set(text, { count: 1, example });
        });
      }
    }
  }
  const best = [...uses]
    .sort(([a, first], [b, second]) => second.count - first.count || (a < b ? -1 : 1))
    .slice(0, MOST_SUGGESTIONS);
  const words = best.map(([term, { example }]) => spelling(scope, term, [example]));
  return { suggestions: completedTexts(q.slice(0, start), words) };
}
