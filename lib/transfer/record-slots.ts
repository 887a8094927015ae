import type { Actor } from "@/lib/access/actor";
import { isAdmin } from "@/lib/access/roles";
import type { Field } from "@/lib/fields/field";
import { LOCALES, msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import { type Entity, fieldOf, shownFields } from "@/lib/model/entity";
import { currentModel, localizedEntity } from "@/lib/model/model";
import { LINK_KINDS } from "@/lib/records/links";
import { keySynonyms, synonymsOf } from "./synonyms";
import { GEOMETRY, LATITUDE, LONGITUDE, type Slot } from "./target";

/** What a file can set in a record, and what it cannot. Administrators may also bring along when things happened. */
export function recordSlots(actor: Actor, entity: Entity): { slots: Slot[]; closed: Slot[] } {
  const fields = [...shownFields(entity), ...entity.fields.filter(({ formOnly, hidden }) => formOnly && !hidden)];
  const isOpen = (field: Field): boolean => {
    if (field.name === entity.key.name || field.name === entity.parent?.field) return true;
    if (field.computed) return isAdmin(actor) && field.computed.formula === "datetime";
    return !field.generated && field.readOnly !== "always";
  };
  const shape: Slot[] = [
    partSlot(actor, GEOMETRY, "geometry"),
    partSlot(actor, LONGITUDE, "float"),
    partSlot(actor, LATITUDE, "float"),
  ];
  const links = LINK_KINDS.map((kind) => partSlot(actor, `@${kind}`, "names"));
  return {
    slots: [
      ...fields.filter(isOpen).map((field) => fieldSlot(entity, field)),
      ...(entity.geometry ? shape : []),
      ...links,
    ],
    closed: fields.filter((field) => !isOpen(field)).map((field) => fieldSlot(entity, field)),
  };
}

export function partSlot(actor: Actor, name: string, type: Slot["type"]): Slot {
  const label = msg(`transfer.slots.${name.replace("@", "")}`);
  return {
    name,
    label: translate(label, actor.locale),
    type,
    aliases: LOCALES.map((locale) => translate(label, locale)),
    synonyms: synonymsOf(name),
  };
}

function fieldSlot(entity: Entity, field: Field): Slot {
  const written = currentModel().entities.get(entity.name) ?? entity;
  const isKey = field.name === entity.key.name;
  const isPicked = field.type === "text" && (field.control === "date" || field.control === "time");
  const translations = LOCALES.flatMap((locale) => fieldOf(localizedEntity(written, locale), field.name) ?? []);
  return {
    name: field.name,
    label: field.label,
    type: field.control === "checkbox" ? "boolean" : isPicked ? (field.control as "date" | "time") : field.type,
    multiple: field.multiple,
    required: field.required && field.default === undefined && !field.computed,
    choices: field.options && choicesOf([field, ...translations]),
    aliases: translations.map(({ label }) => label),
    synonyms: isKey ? keySynonyms(entity.base ?? entity.name, written.singular) : synonymsOf(field.name),
  };
}

/** Where a word could mean two options, a value comes before a label, and the first field's label before the others'. */
function choicesOf(fields: Field[]): Map<string, string> {
  const options = fields.flatMap((field) => field.options ?? []);
  const choices = new Map(options.toReversed().map(({ label, value }) => [label.toLowerCase(), value]));
  for (const { value } of options) choices.delete(value.toLowerCase());
  return choices;
}
