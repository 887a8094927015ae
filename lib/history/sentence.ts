import { isDeepStrictEqual } from "node:util";
import { isSubject, type Snapshot } from "@/lib/audit/event";
import { RECORD_PARTS } from "@/lib/audit/record-event";
import type { Field } from "@/lib/fields/field";
import { type Locale, type MessageValues, msg } from "@/lib/i18n/message";
import { messagesFor, type MessageTree, translate } from "@/lib/i18n/translate";
import { type Entity, fieldOf } from "@/lib/model/entity";
import type { AuditEvent } from "./types";

type Told = Omit<AuditEvent, "sentence">;
type Sentence = [key: string, values?: MessageValues];

const MOST_FIELDS_NAMED = 3;
const RIGHTS = ["read", "create", "update", "delete"];

/** "Dana Reyes changed Status of Request “Broken light” from Open to Closed". A brief one leaves the record out. */
export function sentenceOf(event: Told, entity: Entity | undefined, locale: Locale, brief = false): string {
  const say = (key: string, values?: MessageValues): string => translate(msg(`audit.${key}`, values), locale);
  const kind = entity?.singular ?? (isSubject(event.entity) ? say(`subjects.${event.entity}`) : (event.entity ?? ""));
  const title = event.title ?? event.id;
  const thing = title === null ? (entity?.label ?? kind) : say("thing", { kind, title }).trim();
  const [key, values] =
    (entity && event.id !== null && recordSentence(event, entity, locale)) || otherSentence(event, locale);
  const common = { user: event.userDisplayName, thing, title: title ?? "", entity: entity?.label ?? kind };
  const group = brief && entity && wordingOf("brief", key, locale) ? "brief" : "sentences";
  return say(`${group}.${key}`, { ...common, ...values }).trim();
}

/** The wording under `audit.GROUP.NAME`, if there is any. */
export function wordingOf(group: string, name: string, locale: Locale): string | undefined {
  const wordings = (messagesFor(locale).audit as MessageTree)[group] as MessageTree;
  return Object.hasOwn(wordings, name) ? translate(msg(`audit.${group}.${name}`), locale) : undefined;
}

/** What a detail of a user, grant or search setting is called. */
export function propertyLabel(subject: string | null, name: string, locale: Locale): string {
  const settings = (messagesFor(locale).tuning as MessageTree).keys as MessageTree;
  if (subject === "tuning" && Object.hasOwn(settings, name)) return translate(msg(`tuning.keys.${name}`), locale);
  return wordingOf("properties", name, locale) ?? name;
}

export function optionLabel({ options }: Field, value: unknown): string {
  return options?.find((option) => option.value === String(value))?.label ?? String(value);
}

function recordSentence(event: Told, entity: Entity, locale: Locale): Sentence | undefined {
  const { action, cause } = event;
  const [before, after] = [(event.before ?? {}) as Snapshot, (event.after ?? {}) as Snapshot];
  if (action === "create" && cause?.kind === "restore") return ["restore-record"];
  if (action !== "update") return undefined;
  // Fields that the server fills in go with every edit, and say nothing about it.
  const fields = Object.keys(after.values ?? {})
    .flatMap((name) => fieldOf(entity, name) ?? [])
    .filter((field) => !field.computed);
  const parts = RECORD_PARTS.filter((part) => !isDeepStrictEqual(before[part], after[part]));
  const labels = [
    ...fields.map(({ label }) => label),
    ...parts.map((part) => wordingOf("parts", part, locale) ?? part),
  ];
  if (labels.length === 0) return ["update"];
  if (cause?.kind === "revert") return ["revert-fields", { fields: listed(labels, locale) }];
  const [field] = fields;
  if (labels.length === 1 && field?.options && !field.multiple) {
    const [from, to] = [before.values?.[field.name], after.values?.[field.name]];
    if (from != null && to != null)
      return ["change-choice", { field: field.label, from: optionLabel(field, from), to: optionLabel(field, to) }];
  }
  if (labels.length === 1 && before.geometry?.type.endsWith("Point") && after.geometry?.type.endsWith("Point"))
    return ["move"];
  return ["change-fields", { fields: listed(labels, locale) }];
}

function otherSentence({ action, entity, title, before, after }: Told, locale: Locale): Sentence {
  const details = { ...before, ...after };
  const number = (name: string): number => Number(details[name] ?? 0);
  if (entity === "grant" && typeof details.group === "string") {
    const rights = RIGHTS.filter((right) => after?.[right] === true).map(
      (right) => wordingOf("rights", right, locale) ?? right,
    );
    const values = {
      group: details.group,
      category: String(details.category ?? title),
      rights: listed(rights, locale, 4),
    };
    return [after ? "grant" : "revoke", values];
  }
  if (entity === "config") return ["config"];
  if (entity === "token" && (action === "create" || action === "delete")) return [`token-${action}`];
  if (action === "update" && after) {
    const names = Object.keys(details).filter((name) => !isDeepStrictEqual(before?.[name], after[name]));
    const membership = String(names) === "groups" && membershipSentence(before?.groups, after.groups, locale);
    if (membership) return membership;
    const labels = names.map((name) => propertyLabel(entity, name, locale));
    if (labels.length > 0) return ["change-fields", { fields: listed(labels, locale) }];
  }
  if (action === "import" && after)
    return ["import-counted", { created: number("created"), updated: number("updated") }];
  if (action === "export" && entity === "audit") return ["export-log"];
  if (action === "export" && entity === null) return ["export-search", { count: number("count") }];
  if (action === "export" && typeof details.count === "number") return ["export-counted", { count: details.count }];
  if (action === "attach" || action === "detach") {
    const name = details.file ?? details.record;
    return name === undefined ? [`${action}-unnamed`] : [action, { name: String(name) }];
  }
  if (action === "erase" && entity === "audit") return ["erase-user"];
  if (action === "retention") return [action, { count: number("count") }];
  if (action === "verify") return [details.intact ? "verify-intact" : "verify-failed"];
  return wordingOf("actions", action, locale) ? [action] : ["other", { action }];
}

function membershipSentence(before: unknown, after: unknown, locale: Locale): Sentence | undefined {
  if (!Array.isArray(before) || !Array.isArray(after)) return undefined;
  const [joined, left] = [
    after.filter((name) => !before.includes(name)),
    before.filter((name) => !after.includes(name)),
  ];
  if (joined.length > 0 === left.length > 0) return undefined;
  return [joined.length > 0 ? "join" : "leave", { groups: listed([...joined, ...left], locale) }];
}

function listed(labels: string[], locale: Locale, most = MOST_FIELDS_NAMED): string {
  const more = (): string => translate(msg("audit.more", { count: labels.length - most + 1 }), locale);
  const named = labels.length > most ? [...labels.slice(0, most - 1), more()] : labels;
  return (listFormats[locale] ??= new Intl.ListFormat(locale)).format(named);
}

const listFormats: Partial<Record<Locale, Intl.ListFormat>> = {};
