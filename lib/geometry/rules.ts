import { type Message, msg } from "@/lib/i18n/message";
import type { GeometryRules, Kind } from "@/lib/model/geometry-rules";

/** The rule that a geometry with parts of these kinds breaks, if any. The browser and the server both call this. */
export function checkRules(rules: GeometryRules, kinds: Kind[]): Message | undefined {
  const excess = checkExcess(rules, kinds);
  if (excess) return excess;
  for (const [kind, { minimum }] of Object.entries(rules.kinds)) {
    const count = kinds.filter((each) => each === kind).length;
    // Among exclusive kinds, only the chosen one has to reach its minimum.
    if (count < minimum && (count > 0 || !rules.exclusive)) return msg("geometry.tooFew", { kind, limit: minimum });
  }
  if (kinds.length >= rules.minimum) return undefined;
  return rules.minimum === 1 ? msg("geometry.required") : msg("geometry.tooFew", { kind: "any", limit: rules.minimum });
}

/** Only the rules that more drawing cannot mend. */
export function checkExcess(rules: GeometryRules, kinds: Kind[]): Message | undefined {
  const present = new Set(kinds);
  for (const kind of present) {
    const limits = rules.kinds[kind];
    if (!limits) return msg("geometry.kindNotAllowed", { kind });
    const { maximum = Infinity } = limits;
    if (kinds.filter((each) => each === kind).length > maximum)
      return msg("geometry.tooMany", { kind, limit: maximum });
  }
  if (rules.exclusive && present.size > 1) return msg("geometry.exclusive");
  const { maximum = Infinity } = rules;
  return kinds.length > maximum ? msg("geometry.tooMany", { kind: "any", limit: maximum }) : undefined;
}
