import { isDeepStrictEqual } from "node:util";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import type { Snapshot } from "@/lib/audit/event";
import { RECORD_PARTS } from "@/lib/audit/record-event";
import { labelKey, type Labels } from "@/lib/fields/description";
import type { Field, Values } from "@/lib/fields/field";
import { partsOf, positionsOf } from "@/lib/geometry/parts";
import { type Locale, msg } from "@/lib/i18n/message";
import { messagesFor, type MessageTree, translate } from "@/lib/i18n/translate";
import { type Entity, shownFields } from "@/lib/model/entity";
import { labelsFor } from "@/lib/options/labels";
import { LINK_KINDS } from "@/lib/records/links";
import { optionLabel, propertyLabel, wordingOf } from "./sentence";
import type { AuditEvent, Difference } from "./types";

interface Side {
  state: Snapshot;
  /** The values that a dependent choice may depend on. */
  context: Values;
}

const LINK_NAMES = {
  categories: sql`SELECT id, name FROM switchboard.categories`,
  organizations: sql`SELECT id, name FROM switchboard.organizations`,
  team: sql`SELECT id, coalesce(display_name, name) AS name FROM switchboard.users`,
};

/**
 * Changes of an entity's records, each field by field. `present` are a record's values now, which tell what a dependent
 * choice is called.
 */
export async function recordDifferences(
  actor: Actor,
  entity: Entity,
  events: AuditEvent[],
  present: Values = {},
): Promise<Difference[][]> {
  const { locale } = actor;
  const changes = events.map(({ before, after }) =>
    [before, after].map((stored): Side => {
      const state = (stored ?? {}) as Snapshot;
      return { state, context: { ...present, ...state.values } };
    }),
  );
  const sides = changes.flat();
  const contexts = sides.map(({ context }) => context);
  const [labels, linkNames] = [await labelsFor(actor, entity, contexts), await linkNamesIn(sides)];
  const fields = shownFields(entity);
  // The time of the last edit is the event's own time.
  const unstamped = fields.filter(({ computed }) => computed?.formula !== "datetime" || computed.when);
  const partLabels = new Map(RECORD_PARTS.map((part) => [part, wordingOf("parts", part, locale) ?? part]));
  const gone = translate(msg("audit.sinceDeleted"), locale);
  return changes.map((pair, at) => {
    const differences: Difference[] = [];
    for (const field of events[at]?.action === "update" ? unstamped : fields) {
      const [before = null, after = null] = pair.map((side) => valueText(field, side, labels, locale));
      const type = !field.multiple && (field.type === "date" || field.type === "instant") ? field.type : undefined;
      if (before !== null || after !== null)
        differences.push({ name: field.name, label: field.label, type, before, after });
    }
    for (const [name, label] of partLabels) {
      const [before = null, after = null] = pair.map(({ state }) =>
        name === "geometry"
          ? geometryText(state.geometry, locale)
          : state[name]
              ?.map((id) => linkNames.get(`${name} ${id}`) ?? gone)
              .sort()
              .join(", ") || null,
      );
      // Two shapes may be told in the same words.
      if (before !== after || (name === "geometry" && before !== null))
        differences.push({ name, label, before, after });
    }
    return differences;
  });
}

/** The details of an event about a user, a grant, the configuration and the like. */
export function otherDifferences({ action, entity, before, after }: AuditEvent, locale: Locale): Difference[] {
  if (!before && !after) return [];
  // The database keeps no order of keys. The wordings have one.
  const order = Object.keys((messagesFor("en").audit as MessageTree).properties as MessageTree);
  const placeOf = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return Object.keys({ ...before, ...after })
    .sort((a, b) => placeOf(a) - placeOf(b))
    .filter((name) => !isDeepStrictEqual(before?.[name], after?.[name]))
    .map((name) => ({
      name,
      label: propertyLabel(entity, name, locale),
      before: plainText(before?.[name], locale),
      after:
        (action.startsWith("sign-in") && wordingOf("codes", String(after?.[name]), locale)) ||
        plainText(after?.[name], locale),
    }))
    .filter((difference) => difference.before !== null || difference.after !== null);
}

function valueText(field: Field, { state, context }: Side, labels: Labels, locale: Locale): string | null {
  const value = state.values?.[field.name];
  if (value == null || (field.type === "json" && !field.multiple)) return plainText(value, locale);
  const cascade = field.reference ? [] : (field.optionQuery?.cascade.map((link) => link.field) ?? []);
  const nameOf = (item: unknown): string | null =>
    labels[field.name]?.[labelKey(String(item), cascade, context)] ??
    (field.options ? optionLabel(field, item) : plainText(item, locale));
  return (Array.isArray(value) ? value : [value]).map(nameOf).join(", ");
}

/** By kind and id, as `team 7`. */
async function linkNamesIn(sides: Side[]): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const kind of LINK_KINDS) {
    const ids = [...new Set(sides.flatMap(({ state }) => state[kind] ?? []))].filter(isSerialId);
    if (ids.length === 0) continue;
    const rows = await query<{ id: string; name: string }>(
      sql`${LINK_NAMES[kind]} WHERE id = ANY(${array(ids, "bigint")})`,
    );
    for (const { id, name } of rows) names.set(`${kind} ${id}`, name);
  }
  return names;
}

/** For those who cannot see the map: a point's latitude and longitude, or how many points a shape has. */
function geometryText(geometry: Snapshot["geometry"], locale: Locale): string | null {
  const positions = partsOf(geometry).flatMap(positionsOf);
  const [longitude, latitude] = (positions[0] ?? []).map((degrees) => Number(degrees.toFixed(7)));
  if (positions.length <= 1) return positions.length === 0 ? null : `${latitude}, ${longitude}`;
  return translate(msg("audit.detail.shape", { count: positions.length }), locale);
}

function plainText(value: unknown, locale: Locale): string | null {
  if (value === null || value === undefined) return null;
  if (typeof value === "boolean") return translate(msg(value ? "ui.yes" : "ui.no"), locale);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return value.map((item) => plainText(item, locale)).join(", ") || null;
  return (
    Object.entries(value)
      .map(([name, inner]) => `${name}: ${plainText(inner, locale) ?? ""}`)
      .join("\n") || null
  );
}
