import type { Report } from "@/lib/config/report";
import type { Field } from "@/lib/fields/field";
import { compileChoices, quoteTable, trySql } from "./choices";
import { compileField, labelFor } from "./compile-field";
import type { Entity, Grid, Visibility } from "./entity";
import type { EntityConfig } from "./entity-shape";
import { fieldShape } from "./field-shape";
import { compileForm } from "./form";
import { compileGeometry } from "./geometry";
import { compileRowFilter, type RowFilter } from "./row-filter";
import { assumedColumn, findColumn, findNamed, findTable, type Table, tableIdOf, type Tables } from "./tables";
import { quoteIdentifier } from "@/db/sql";

type ResolveField = (name: string, report: Report) => string;

const DEFAULT_GRID_COLUMNS = 8;
const TITLE_WEIGHT = 2;

/** Combines an entity's YAML with what the database says about its table. Relations are added by `linkEntities`. */
export async function compileEntity(
  name: string,
  config: EntityConfig,
  tables: Tables,
  report: Report,
): Promise<Entity | undefined> {
  const table = findTable(tables, config.table, report.at("table"));
  const writeTable = config.writeTable ? findTable(tables, config.writeTable, report.at("writeTable")) : table;
  const keyName = table && writeTable && findKey(config, table, writeTable, report);
  if (!table || !writeTable || !keyName) return undefined;
  const fields = await compileFields(config, keyName, { table, writeTable, tables }, report);
  const key = findNamed(fields, keyName);
  if (!key) {
    report.at("key").error(`The column ${keyName} cannot be a key.`);
    return undefined;
  }
  adaptKey(key);
  const resolve = fieldResolver(fields, table);
  const shown = fields.filter((field) => !field.hidden);
  const title = config.title ? resolve(config.title, report.at("title")) : guessTitle(shown, key);
  const rows = compileRowFilter(withUserCondition(config, report), table, tables, report);
  if (tables) await checkRowFilter(rows, report.at("filter"));
  for (const field of fields) resolveSiblings(field, resolve, report.at("fields", field.name));
  const label = config.label ?? labelFor(name);
  return {
    name,
    label,
    singular: config.singular ?? label,
    description: config.description,
    icon: config.icon,
    navigation: config.navigation,
    published: config.published,
    base: config.extends,
    table,
    writeTable,
    tableId: tableIdOf(writeTable),
    key,
    fields,
    title,
    geometry: await compileGeometry(
      config.geometry,
      { table, writeTable, tables, key: key.name },
      report.at("geometry"),
    ),
    roles: config.roles,
    allow: config.allow,
    visibility: compileVisibility(config, resolve, report.at("visibility")),
    rows,
    parent: undefined,
    related: [],
    form: config.form
      ? compileForm(config.form, resolve, report.at("form"))
      : shown.filter((field) => field !== key || key.required).map((field) => ({ type: "field", name: field.name })),
    grid: compileGrid(config, fields, key, resolve, report.at("grid")),
    search: compileSearch(config, shown, title, resolve, report.at("search")),
  };
}

/** Has the database plan a row filter's SQL, and reports its complaint. */
export async function checkRowFilter({ table, joins, clauses }: RowFilter, report: Report): Promise<void> {
  const joined = joins.map((join) => `, ${quoteTable(join.table)} ${quoteIdentifier(join.name)}`).join("");
  const statements = [
    ...clauses.map((clause) => `${quoteTable(table)}${joined} WHERE (${clause}\n)`),
    ...joins.flatMap((join) =>
      join.clauses.map((clause) => `${quoteTable(join.table)} ${quoteIdentifier(join.name)} WHERE (${clause}\n)`),
    ),
  ];
  for (const statement of statements) await trySql(`SELECT FROM ${statement} LIMIT 0`, report);
}

function findKey(config: EntityConfig, table: Table, writeTable: Table, report: Report): string | undefined {
  const primary = writeTable.constraints.find(({ kind }) => kind === "primary")?.columns ?? [];
  const name = config.key ?? (primary.length === 1 ? primary[0] : table.assumed && "id");
  if (name) return findColumn(writeTable, name, report.at("key")) && findColumn(table, name, report.at("key"))?.name;
  report.at("table").error(`${table.name} has no primary key of one column. Name a unique column with "key".`);
  return undefined;
}

async function compileFields(
  config: EntityConfig,
  keyName: string,
  { table, writeTable, tables }: { table: Table; writeTable: Table; tables: Tables },
  around: Report,
): Promise<Field[]> {
  const tracked = config.trackUser || config.filterUser ? config.userColumn : undefined;
  const needed = [keyName, config.parent?.field, tracked].filter((name) => name !== undefined);
  const unlisted = config.onlyListedFields ? [] : table.columns.filter(({ type }) => type).map(({ name }) => name);
  const fields: Field[] = [];
  for (const name of [...Object.keys(config.fields), ...needed, ...unlisted]) {
    const listed = Object.hasOwn(config.fields, name) ? config.fields[name] : undefined;
    const report = listed ? around.at("fields", name) : around;
    const column = listed?.formOnly ? assumedColumn(name) : findColumn(table, name, report);
    if (!column || fields.some((field) => field.name === column.name)) continue;
    if (!column.type) {
      report.error(`The column ${column.name} is of type ${column.sqlType}, which cannot be a field.`);
      continue;
    }
    const own = { ...(listed ?? fieldShape.parse({})) };
    if (tracked && findNamed([column], tracked))
      Object.assign(own, { value: "userid()", on: own.on ?? ["create", "update"] });
    const written = writeTable.assumed ? column : findNamed(writeTable.columns, column.name);
    const field = compileField(own, column, own.formOnly ? undefined : written, report);
    fields.push({ ...field, optionQuery: await compileChoices(own, tables, report) });
  }
  if (config.onlyListedFields) return fields;
  const place = (field: Field): number => table.columns.findIndex(({ name }) => name === field.name) >>> 0;
  return fields.sort((a, b) => place(a) - place(b));
}

/** A key never changes, and one that nobody must type is generated. */
function adaptKey(key: Field): void {
  if (key.readOnly === "never") key.readOnly = "update";
  key.default = undefined;
  const supplied = key.generated || key.filledByDatabase || key.sequence || key.computed;
  if (!supplied && key.type === "uuid") key.default = "guid()";
  key.required = !supplied && key.default === undefined;
}

function withUserCondition(config: EntityConfig, report: Report): EntityConfig {
  const { userColumn, filterUser, trackUser } = config;
  if ((filterUser || trackUser) && !userColumn) {
    report.at(filterUser ? "filterUser" : "trackUser").error("This needs userColumn, the column for the user's name.");
  }
  if (!filterUser || !userColumn) return config;
  return { ...config, where: [...config.where, { column: userColumn, operator: "equal", value: ["${user.name}"] }] };
}

function fieldResolver(fields: Field[], table: Table): ResolveField {
  return (name, report) => {
    const field = findNamed(fields, name);
    const known = fields.map((each) => each.name);
    if (!field && !table.assumed) report.unknown("field", name, known);
    return field?.name ?? name;
  };
}

function resolveSiblings({ optionQuery, computed }: Field, resolve: ResolveField, report: Report): void {
  for (const link of optionQuery?.cascade ?? []) link.field = resolve(link.field, report.at("cascade"));
  if (!computed?.when) return;
  const conditions = Object.entries(computed.when).map(([name, value]) => [resolve(name, report.at("when")), value]);
  computed.when = Object.fromEntries(conditions);
}

function guessTitle(fields: Field[], key: Field): string {
  const texts = fields.filter((field) => field.type === "text" && field.name !== key.name && !field.formOnly);
  return (texts.find((field) => /^(title|name|label)$/i.test(field.name)) ?? texts[0] ?? key).name;
}

function compileVisibility({ visibility, parent }: EntityConfig, resolve: ResolveField, report: Report): Visibility {
  const { categories = false, organizations = false, owner, team = false } = visibility;
  if (visibility.parent && !parent) report.error('Visibility through a parent needs the key "parent".');
  return {
    categories,
    organizations: organizations === true ? "own" : organizations,
    owner: owner && resolve(owner, report.at("owner")),
    team: team === true ? "required" : team,
    parent: visibility.parent ?? parent !== undefined,
  };
}

function compileGrid(config: EntityConfig, fields: Field[], key: Field, resolve: ResolveField, report: Report): Grid {
  const { columns, sort = key.name, ...switches } = config.grid;
  const usual = fields
    .filter((field) => !field.hidden && !field.formOnly && !["textarea", "markdown"].includes(field.control))
    .slice(0, DEFAULT_GRID_COLUMNS)
    .map((field) => ({ field: field.name, label: undefined, width: undefined }));
  return {
    ...switches,
    sort: (sort.startsWith("-") ? "-" : "") + resolve(sort.replace(/^-/, ""), report.at("sort")),
    columns: (columns ?? usual).map((column, at) => {
      const field = resolve(column.field, report.at("columns", at));
      return { field, label: column.label ?? findNamed(fields, field)?.label ?? labelFor(field), width: column.width };
    }),
  };
}

function compileSearch(
  config: EntityConfig,
  fields: Field[],
  title: string,
  resolve: ResolveField,
  report: Report,
): Entity["search"] {
  const { search = !config.extends && !config.parent } = config;
  if (!search) return undefined;
  const { fields: weights, language } = search === true ? { fields: undefined, language: undefined } : search;
  const texts = fields.filter((field) => field.name === title || (field.type === "text" && !field.formOnly));
  const entries = weights
    ? Object.entries(weights).map(([name, weight]) => [resolve(name, report.at("fields", name)), weight])
    : texts.map((field) => [field.name, field.name === title ? TITLE_WEIGHT : 1]);
  return { fields: Object.fromEntries(entries), language: language && resolve(language, report.at("language")) };
}
