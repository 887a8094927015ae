import type { Actor } from "@/lib/access/actor";
import { userSetting } from "@/lib/access/attributes";
import { mayEver } from "@/lib/access/entities";
import { isPermitted } from "@/lib/access/roles";
import type { EntityDescription, FieldDescription } from "@/lib/fields/description";
import { type Field, type FormItem, formulaIn } from "@/lib/fields/field";
import { fileLimit } from "@/lib/files/limit";
import { type Entity, shownFields } from "@/lib/model/entity";
import { defaultValues } from "@/lib/formulas/formulas";
import { configuredViews } from "./configured-views";
import { gridChoices } from "./saved-views";

/** All that a browser needs to show an entity's grid and form to this actor. */
export async function describeEntity(actor: Actor, entity: Entity): Promise<EntityDescription> {
  const fields = entity.fields.filter((field) => !field.hidden || shownFields(entity).includes(field));
  const shown = new Set(fields.filter((field) => !field.hidden).map((field) => field.name));
  const { chosen, views } = await gridChoices(actor, entity);
  // The server draws a new id for each record, so the form must not bring one.
  const offered = fields.filter((field) => !field.hidden && formulaIn(field.default) !== "guid");
  const defaults = Object.entries(defaultValues(actor, entity));
  return {
    name: entity.name,
    label: entity.label,
    singular: entity.singular,
    description: entity.description && personal(actor, entity.description),
    icon: entity.icon,
    key: entity.key.name,
    title: shown.has(entity.title) ? entity.title : entity.key.name,
    fields: fields.map((field) =>
      // Away from its parent's page, a new record must be asked for its parent even when that field is hidden.
      describeField(actor, field.name === entity.parent?.field ? { ...field, hidden: false } : field),
    ),
    form: describeItems(actor, entity.form, shown),
    grid: {
      ...entity.grid,
      columns: entity.grid.columns.filter(({ field }) => shownFields(entity).some(({ name }) => name === field)),
      chosen,
      views: [...configuredViews(actor, entity).map(({ view }) => view), ...views],
    },
    parent: entity.parent,
    hasGeometry: entity.geometry !== undefined,
    needsGeometry: (entity.geometry?.rules.minimum ?? 0) > 0,
    may: {
      create: mayEver(actor, entity, "create"),
      update: mayEver(actor, entity, "update"),
      delete: mayEver(actor, entity, "delete"),
      place: entity.geometry !== undefined && isPermitted(actor, entity.allow.geometry),
    },
    defaults: Object.fromEntries(defaults.filter(([name]) => offered.some((field) => field.name === name))),
    fileLimit: fileLimit(),
  };
}

function describeField(actor: Actor, field: Field): FieldDescription {
  const { sqlType, optionQuery, computed, sequence, default: source, listOnly, folder, ...rules } = field;
  const remote = Boolean(optionQuery ?? field.reference);
  const description: FieldDescription = {
    ...rules,
    label: personal(actor, field.label),
    help: field.help && personal(actor, field.help),
    placeholder: field.placeholder && personal(actor, field.placeholder),
    readOnly: computed ? "always" : field.readOnly,
    required: field.required && formulaIn(source) !== "guid",
    // Only the server can tell whether a value is among the options that it looks up.
    options: remote ? undefined : field.options,
    allowNew: field.allowNew && !listOnly && !field.reference,
    lookup: remote
      ? { cascade: field.reference ? [] : (optionQuery?.cascade.map((link) => link.field) ?? []) }
      : undefined,
    startsNow: formulaIn(source) === "datetime" || undefined,
  };
  return Object.fromEntries(Object.entries(description).filter(([, value]) => value !== undefined)) as FieldDescription;
}

function describeItems(actor: Actor, items: FormItem[], shown: Set<string>): FormItem[] {
  return items.flatMap((item): FormItem | [] => {
    if ("name" in item && item.name && !shown.has(item.name)) return [];
    if ("items" in item) return { ...item, items: describeItems(actor, item.items, shown) };
    if (item.type === "paragraph") return { ...item, text: personal(actor, item.text) };
    if (item.type !== "tabs") return item;
    return { ...item, tabs: item.tabs.map((tab) => ({ ...tab, items: describeItems(actor, tab.items, shown) })) };
  });
}

/** Fills in `${user.x}`, and leaves a paragraph's `${column}` for the browser. */
function personal(actor: Actor, text: string): string {
  return text.replace(/\$\{user\.[^}]*\}/g, (reference) => String(userSetting(actor, reference) ?? ""));
}
