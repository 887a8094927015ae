import type { FieldType } from "@/lib/fields/field";
import { parseScalar } from "@/lib/fields/parse-scalar";
import type { Actor } from "./actor";
import { mapbenderRoles } from "./roles";

/** The values of a name written in `${...}`. None means that it is missing. */
export type Lookup = (name: string) => readonly string[];

const CONVERSIONS: Record<string, FieldType> = {
  string: "text",
  int: "bigint",
  integer: "bigint",
  short: "bigint",
  long: "bigint",
  byte: "bigint",
  float: "float",
  double: "float",
  boolean: "boolean",
  date: "date",
};

const REFERENCE = new RegExp(`\\$\\{([^}|:]+)(?:\\|([^}]*?))?(?::(${Object.keys(CONVERSIONS).join("|")}))?\\}`);

/** Looks up `user.x`. An attribute cannot replace the name, roles or groups. `user.id` is the sign-in name. */
export function userLookup(actor: Actor): Lookup {
  return (reference) => {
    if (!reference.startsWith("user.")) return [];
    const name = reference.slice("user.".length);
    if (name === "id" || name === "name") return [actor.name];
    if (name === "roles") return actor.roles;
    if (name === "mapbenderRoles") return mapbenderRoles(actor);
    if (name === "groups") return actor.groups.map((group) => group.name);
    if (name.startsWith("dynamic.")) return own(actor.dataFilters, name.slice("dynamic.".length)) ?? [];
    const profile = { email: actor.email, displayName: actor.displayName, organization: actor.organization?.name };
    return (own(actor.attributes, name) ?? [own(profile, name)]).filter((value): value is string => Boolean(value));
  };
}

/**
 * Every text that a template stands for: several when an attribute has several values, none when one is missing.
 * `${x|default}` has a default, and `${x:integer}` takes only values of that type. `escape` guards what is put in.
 */
export function expandTemplate(template: string, lookup: Lookup, escape = (value: string) => value): string[] {
  const match = REFERENCE.exec(template);
  if (!match) return template.includes("${user.") ? [] : [template];
  const [whole, name = "", fallback, conversion = "string"] = match;
  const found = lookup(name.trim()).map(escape);
  const values = (found.length > 0 || fallback === undefined ? found : [fallback])
    .map((value) => parseScalar(CONVERSIONS[conversion] ?? "text", value))
    .filter((value) => value !== undefined);
  const endings = expandTemplate(template.slice(match.index + whole.length), lookup, escape);
  return values.flatMap((value) => endings.map((ending) => template.slice(0, match.index) + value + ending));
}

/** For a screen setting: its value for this user, typed when the whole of it is one `${user.x:type}`. */
export function userSetting(actor: Actor, template: string): string | number | boolean | undefined {
  const [text] = expandTemplate(template, userLookup(actor));
  const match = REFERENCE.exec(template);
  const type = match?.[0] === template ? CONVERSIONS[match[3] ?? ""] : undefined;
  if (text === undefined || !type) return text;
  return type === "bigint" ? Number(text) : parseScalar(type, text);
}

export function mentionsUser(text: string): boolean {
  return /\$\{\s*user\.|(?<!:):(userName|roles)\b/.test(text);
}

function own<T>(values: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(values, name) ? values[name] : undefined;
}
