import { isDeepStrictEqual } from "node:util";
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array, isSerialId } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import type { LinkKind } from "@/lib/access/predicate";
import type { Snapshot } from "@/lib/audit/event";
import { labelKey } from "@/lib/fields/description";
import type { Field, Values } from "@/lib/fields/field";
import { partsOf, positionsOf } from "@/lib/geometry/parts";
import { type Locale, msg } from "@/lib/i18n/message";
import { messagesFor, type MessageTree, translate } from "@/lib/i18n/translate";
import { type Entity, shownFields } from "@/lib/model/entity";
import { labelsFor } from "@/lib/options/labels";
import { LINK_KINDS } from "@/lib/records/links";
import { optionLabel, propertyLabel, wordingOf } from "./sentence";
import type { AuditEvent, Difference } from "./types";

const LINK_NAMES = {
  categories: sql`SELECT id, name FROM switchboard.categories`,
  organizations: sql`SELECT id, name FROM switchboard.organizations`,
  team: sql`SELECT id, coalesce(display_name, name) AS name FROM switchboard.users`,
};

/** A record's change field by field. `present` are its values now, which tell what a dependent choice is called. */
export async function recordDifferences(
  actor: Actor,
  entity: Entity,
  event: AuditEvent,
  present: Values = {},
): Promise<Difference[]> {
  const sides = [event.before ?? {}, event.after ?? {}] as Snapshot[];
  const contexts = sides.map((side) => ({ ...present, ...side.values }));
  const labels = await labelsFor(actor, entity, contexts);
  const spell = (field: Field, at: number): string | null => {
    const value = sides[at]?.values?.[field.name];
    if (value == null || (field.type === "json" && !field.multiple)) return plainText(value, actor.locale);
    const cascade = field.reference ? [] : (field.optionQuery?.cascade.map((link) => link.field) ?? []);
    const names = [value].flat().map((item) => {
      const name = labels[field.name]?.[labelKey(String(item), cascade, contexts[at] ?? {})];
      return name ?? (field.options ? optionLabel(field, item) : plainText(item, actor.locale));
    });
    return names.join(", ");
  };
  // The time of the last edit is the event's own time.
  const isStamp = ({ computed }: Field): boolean =>
    event.action === "update" && computed?.formula === "datetime" && !computed.when;
  const differences: Difference[] = shownFields(entity)
    .filter((field) => !isStamp(field))
    .map((field) => ({
      name: field.name,
      label: field.label,
      type: !field.multiple && ["date", "instant"].includes(field.type) ? field.type : undefined,
      before: spell(field, 0),
      after: spell(field, 1),
    }));
  const [from = null, to = null] = sides.map((side) => geometryText(side.geometry, actor.locale));
  differences.push({
    name: "geometry",
    label: wordingOf("parts", "geometry", actor.locale) ?? "",
    before: from,
    after: to,
  });
  for (const kind of LINK_KINDS) {
    const [before = null, after = null] = await linkNames(kind, sides, actor.locale);
    if (before !== after)
      differences.push({ name: kind, label: wordingOf("parts", kind, actor.locale) ?? kind, before, after });
  }
  return differences.filter(({ before, after }) => before !== null || after !== null);
}

/** The details of an event about a user, a grant, the configuration and the like. */
export function otherDifferences({ action, entity, before, after }: AuditEvent, locale: Locale): Difference[] {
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

async function linkNames(kind: LinkKind, sides: Snapshot[], locale: Locale): Promise<(string | null)[]> {
  const ids = sides.flatMap((side) => side[kind] ?? []).filter(isSerialId);
  if (ids.length === 0) return [];
  const rows = await query<{ id: string; name: string }>(
    sql`${LINK_NAMES[kind]} WHERE id = ANY(${array(ids, "bigint")})`,
  );
  const nameOf = (id: string): string =>
    rows.find((row) => row.id === id)?.name ?? translate(msg("audit.sinceDeleted"), locale);
  return sides.map((side) => side[kind]?.map(nameOf).sort().join(", ") || null);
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
