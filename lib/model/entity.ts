import type { Field, FormItem } from "@/lib/fields/field";
import type { EntityGeometry } from "./geometry";
import type { RowFilter } from "./row-filter";
import type { Table } from "./tables";

/** On, off, or for these roles. */
export type Permission = boolean | string[];

/** Every rule that is on must hold. With none on, whoever may open the entity sees all of its records. */
export interface Visibility {
  categories: boolean;
  /** `below` also shows the records of organizations under the one that the user works in. */
  organizations: false | "own" | "below";
  /** The field that holds the sign-in name of the record's owner. */
  owner: string | undefined;
  /** `required`: only the owner and the team see a record. `optional`: so too, but only once it has a team. */
  team: false | "required" | "optional";
  parent: boolean;
}

/** `field` is in the child, and holds the parent's key. */
export interface Relation {
  entity: string;
  field: string;
}

export interface Grid {
  columns: { field: string; label: string; width?: string }[];
  /** A field, with `-` in front for falling order. */
  sort: string;
  pageLength: number;
  searching: boolean;
  /** With more records than this, the search box asks the search index. */
  indexAbove: number | false;
  paging: boolean;
  refresh: boolean;
}

export interface Entity {
  name: string;
  label: string;
  singular: string;
  description: string | undefined;
  icon: string | undefined;
  /** Has its own entry in the navigation. */
  navigation: boolean;
  /** Offered in pickers. An unpublished entity opens only from a link. */
  published: boolean;
  /** The entity that this one `extends`. */
  base: string | undefined;

  table: Table;
  writeTable: Table;
  /** Names the written table. Links, versions, files and audit events are kept under it. */
  tableId: string;
  key: Field;
  /** With the key among them. */
  fields: Field[];
  /** The field that names a record. */
  title: string;
  geometry: EntityGeometry | undefined;

  /** Who may open it. Absent: everyone who is signed in. */
  roles: string[] | undefined;
  allow: Record<"create" | "update" | "delete" | "geometry", Permission>;
  visibility: Visibility;
  rows: RowFilter;

  parent: Relation | undefined;
  /** Entities shown as grids on a record's page. Those whose parent this is are deleted with the record. */
  related: Relation[];
  form: FormItem[];
  grid: Grid;
  /** The default search index: weights by field, and the field that holds a record's language. */
  search: { fields: Record<string, number>; language: string | undefined } | undefined;
}

export function fieldOf(entity: Entity, name: string): Field | undefined {
  return entity.fields.find((field) => field.name === name);
}

/** The fields that have a column. */
export function storedFields(entity: Entity): Field[] {
  return entity.fields.filter((field) => !field.formOnly);
}

/** The stored fields that people may see, sort and filter by. */
export function shownFields(entity: Entity): Field[] {
  return storedFields(entity).filter(
    ({ hidden, name }) => !hidden || name === entity.key.name || name === entity.parent?.field,
  );
}
