import type { Option } from "@/components/ui/combobox";
import type { Named } from "@/lib/access/actor";
import type { User, UserChange } from "@/lib/directory/user-shape";

export interface AttributeRow {
  name: string;
  values: string[];
}

/** A user as the form holds them. */
export interface UserDraft {
  name: string;
  displayName: string;
  email: string;
  roles: string[];
  organizations: User["organizations"];
  groups: Option[];
  attributes: AttributeRow[];
}

/** A new user starts in the only organization of a site that has just one. */
export function draftOf(user: User | undefined, organizations: Named[]): UserDraft {
  return {
    name: user?.name ?? "",
    displayName: user?.displayName ?? "",
    email: user?.email ?? "",
    roles: user?.roles ?? ["agent"],
    organizations:
      user?.organizations ??
      (organizations.length === 1 ? organizations.map(({ id, name }) => ({ id, name, title: null })) : []),
    groups: [],
    attributes: Object.entries(user?.attributes ?? {}).map(([name, values]) => ({ name, values })),
  };
}

/** The parts that were edited, as the API takes them. */
export function bodyOf({ organizations, groups, attributes, ...plain }: Partial<UserDraft>): UserChange {
  const filled = attributes?.filter(({ name, values }) => name.trim() || values.length > 0);
  const valuesOf = (wanted: string): string[] =>
    filled?.flatMap(({ name, values }) => (name.trim() === wanted ? values : [])) ?? [];
  return {
    ...plain,
    organizations: organizations?.map(({ id, title }) => ({ id, title })),
    groups: groups?.map(({ value }) => value),
    attributes: filled && Object.fromEntries(filled.map(({ name }) => [name.trim(), valuesOf(name.trim())])),
  };
}
