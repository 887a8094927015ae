import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { readSection } from "@/lib/config/section";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { searchSection } from "@/lib/indexing/search-section";
import { overrideAt, saveOverride, TUNING_ROLE, withoutOverrides } from "./overrides";
import type { Synonym } from "./types";

const expressionShape = z.string().trim().min(1).max(200);

export const synonymShape = z.strictObject({
  expression: expressionShape.transform((text) => text.toLowerCase()),
  others: z.array(expressionShape).max(50).describe("What means the same. None removes the synonym."),
});

export function listSynonyms(actor: Actor): Synonym[] {
  requireRole(actor, TUNING_ROLE);
  return Object.entries(readSection(searchSection).synonyms)
    .flatMap(([language, sets]) =>
      Object.entries(sets).map(([expression, others]) => {
        const overridden = overrideAt(["synonyms", language, expression]) !== undefined;
        return { language, expression, others, overridden };
      }),
    )
    .filter(({ others }) => others.length > 0)
    .sort((a, b) => a.expression.localeCompare(b.expression));
}

export function setSynonym(
  actor: Actor,
  language: string,
  { expression, others }: z.output<typeof synonymShape>,
): Promise<void> {
  const inFiles = Object.keys(withoutOverrides(() => readSection(searchSection).synonyms[language]) ?? {});
  const written = inFiles.find((each) => each.toLowerCase() === expression);
  // Only an empty list can take away what a file says.
  return saveOverride(
    actor,
    ["synonyms", language, written ?? expression],
    others.length > 0 || written ? others : undefined,
    { title: `${translate(msg("tuning.tabs.synonyms"), actor.locale)} › ${expression}` },
  );
}
