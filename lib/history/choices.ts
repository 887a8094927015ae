import type { Actor } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { isAdmin } from "@/lib/access/roles";
import { CONCERNS, SUBJECTS } from "@/lib/audit/event";
import { RECORD_PARTS } from "@/lib/audit/record-event";
import { messagesFor, type MessageTree } from "@/lib/i18n/translate";
import { shownFields } from "@/lib/model/entity";
import { findPeople } from "./people";
import { wordingOf } from "./sentence";
import type { EventFilter } from "./shapes";
import { SETTINGS_SUBJECTS } from "./visibility";

type Choices = { value: string; label: string }[];

/** What the audit screen's filters offer, in the reader's language. */
export interface FilterChoices {
  entities: Choices;
  subjects: Choices;
  /** Of the chosen entity, or without one, of all. */
  fields: Choices;
  actions: Choices;
  concerns: Choices;
  /** What the chosen user is called. */
  userLabel: string | undefined;
}

export async function filterChoices(actor: Actor, filter: EventFilter): Promise<FilterChoices> {
  const { locale } = actor;
  const worded = (group: string, names: readonly string[]): Choices =>
    names.map((value) => {
      const label = wordingOf(group, value, locale) ?? value;
      return { value, label: label.charAt(0).toLocaleUpperCase(locale) + label.slice(1) };
    });
  const sorted = (choices: Choices): Choices => choices.sort((a, b) => a.label.localeCompare(b.label, locale));
  const entities = entitiesFor(actor);
  const chosen = findEntityFor(actor, filter.entity ?? "");
  const fields = (chosen ? [chosen] : entities).flatMap((entity) =>
    shownFields(entity).filter((field) => field.name !== entity.key.name),
  );
  const labels = new Map(fields.toReversed().map(({ name, label }) => [name, label]));
  const parts = RECORD_PARTS.filter(
    (part) => !chosen || (part === "geometry" ? chosen.geometry : chosen.visibility[part]),
  );
  const actions = Object.keys((messagesFor("en").audit as MessageTree).actions as MessageTree);
  const [person] = filter.user === undefined ? [] : await findPeople(actor, filter.user);
  return {
    entities: sorted(
      entities
        .filter((each) => each.published || each.name === filter.entity)
        .map(({ name, label }) => ({ value: name, label })),
    ),
    subjects: sorted(
      worded(
        "subjects",
        SUBJECTS.filter((subject) => isAdmin(actor) || !SETTINGS_SUBJECTS.includes(subject)),
      ),
    ),
    fields: [...worded("parts", parts), ...sorted([...labels].map(([value, label]) => ({ value, label })))],
    actions: worded("actions", [...new Set([...actions, filter.action ?? []].flat())]),
    concerns: worded("concerns", CONCERNS),
    userLabel: person?.name.toLowerCase() === filter.user?.toLowerCase() ? person?.displayName : undefined,
  };
}
