import { convertField, type FieldContext, isInput } from "./field";
import { from } from "./output";
import type { Source } from "./source";
import { textTemplate } from "./text-template";

interface Building extends FieldContext {
  fields: Record<string, unknown>;
}

type Converter = (item: Source, building: Building) => unknown[];

const SCRIPT_KEYS = ["change", "focus", "blur", "click", "input", "filled", "keyup"];
const GRID_COLUMNS = 12;

const CONVERTERS: Record<string, Converter> = {
  tabs: (item, building) => {
    const tabs = childrenOf(item).map((tab, at) => ({
      label: tab.at("title").text() ?? String(at + 1),
      items: tab.first("children", "items").given ? convertChildren(tab, building) : convertItem(tab, building),
    }));
    return tabs.length > 0 ? [{ type: "tabs", tabs }] : [];
  },
  form: convertChildren,
  container: convertChildren,
  fieldset: (item, building) => {
    const [label, items] = [item.first("legend", "title").text(), row(item, building)];
    return label ? [{ type: "fieldset", label, items }] : items;
  },
  inline: row,
  div: block,
  span: block,
  p: block,
  label: (item) => words(item.first("text", "title").text()),
  html: (item) => (item.at("html").text() ? [{ type: "html", html: item.at("html").text() }] : []),
  breakline: () => [{ type: "rule" }],
  text: (item) => {
    const [script, name] = [item.at("text"), item.at("name").text()];
    const text = script.given ? textTemplate(script.text() ?? "") : name && `\${${name}}`;
    if (script.given && text === undefined) {
      script.report.warn("JavaScript is never run. Join data.column and strings with +, or use a formula field.");
    }
    return text ? [{ type: "paragraph", text, label: item.at("title").text() }] : [];
  },
  // Its `src` is a placeholder on Mapbender's own server.
  image: (item) => (item.at("name").text() ? [{ type: "image", name: item.at("name").text() }] : []),
};

/** A scheme's form items as the fields that they describe and their layout. */
export function convertForm(items: Source, context: FieldContext): { fields: Building["fields"]; form?: unknown[] } {
  const building: Building = { ...context, fields: {} };
  const form = items.members().flatMap((item) => convertItem(item, building));
  return { fields: building.fields, form: items.given ? form : undefined };
}

function convertItem(item: Source, building: Building): unknown[] {
  if (!item.isMap) return Array.isArray(item.value) ? row(item, building) : words(item.text());
  for (const script of SCRIPT_KEYS.map((key) => item.at(key)).filter(({ given }) => given)) {
    script.report.warn("JavaScript is never run. Use a formula field, or a generated column in the table.");
  }
  const written = item.at("type").text() ?? (item.at("name").given ? "input" : item.at("html").given ? "html" : "form");
  const type = written.toLowerCase().replace(/^img$/, "image");
  const convert = isInput(type) ? field : Object.hasOwn(CONVERTERS, type) ? CONVERTERS[type] : undefined;
  if (!convert) item.at("type").report.warn(`Form items of type "${written}" are not supported, and are left out.`);
  return (convert ?? convertChildren)(item, building).map((converted) => from(item, converted));
}

function field(item: Source, building: Building): unknown[] {
  const name = item.at("name").text();
  if (!name) item.report.warn("This input names no column, and is left out.");
  if (!name || name === building.geometryColumn) return [];
  building.fields[name] = from(item.at("name"), convertField(item, building));
  if (item.at("attr").at("type").text() === "hidden") return [];
  const share = /\bcol-(?:\w\w-)?(\d+)\b/.exec(item.at("cssClass").text() ?? "")?.[1];
  const width = /^\d+(\.\d+)?(%|px|r?em)$/.exec(item.at("css").at("width").text() ?? "")?.[0];
  return [{ type: "field", name, width: width ?? (share && `${Math.floor((Number(share) / GRID_COLUMNS) * 100)}%`) }];
}

function block(item: Source, building: Building): unknown[] {
  const text = item.at("text").text();
  const isRow = /\brow\b/.test(item.at("cssClass").text() ?? "");
  return [...(text ? [{ type: "paragraph", text }] : []), ...(isRow ? row : convertChildren)(item, building)];
}

function row(item: Source, building: Building): unknown[] {
  const items = convertChildren(item, building);
  return items.length > 0 ? [{ type: "row", items }] : [];
}

function words(text: string | undefined): unknown[] {
  if (!text) return [];
  return [/<\/?[a-z][^>]*>/i.test(text) ? { type: "html", html: text } : { type: "paragraph", text }];
}

function convertChildren(item: Source, building: Building): unknown[] {
  return childrenOf(item).flatMap((child) => convertItem(child, building));
}

function childrenOf(item: Source): Source[] {
  return (item.isMap ? item.first("children", "items") : item).members();
}
