import { type ConfigDocument, isPlainObject } from "@/lib/config/document";
import type { Findings } from "@/lib/config/report";
import { convertOverlays, startOf } from "./application";
import { from, nativeDocument } from "./output";
import { convertScheme } from "./scheme";
import { type Reading, Source } from "./source";
import type { Surroundings } from "./store";

/** Sections of Switchboard's own that may stand in the same file as schemes. */
const NATIVE_KEYS = ["entities", "map", "datasets", "labels"];
const SHARED_KEYS = ["parameters", "featureTypes", "dataStores"];
/** What stands beside `schemes` in an element's settings, and beside `parameters` in a Symfony file. */
const FRAME_KEYS = ["class", "title", "target", "tooltip", "type", "element", "imports", "services", "doctrine"];
const SCHEME_MARKS = ["featureType", "dataStore", "formItems", "tableFields", "toolset"];

interface FoundScheme {
  source: Source;
  /** The application that the scheme is part of. */
  application: Source | undefined;
}

/** Rewrites Mapbender's documents as Switchboard's, and passes the others through. */
export function convertMapbender(documents: ConfigDocument[], findings: Findings): ConfigDocument[] {
  const reading: Reading = { findings, parameters: new Map() };
  const roots = documents.map((document) => new Source(document.data, document, [], reading));
  for (const parameter of roots.flatMap((root) => root.at("parameters").members())) {
    reading.parameters.set(parameter.key, parameter);
  }
  const found = roots.map((root) => foreignMembers(root).flatMap((member) => findSchemes(member, undefined, true)));
  const schemes = found.flat().map(({ source }) => source);
  const names = nameSchemes(schemes, documents);
  const stores = roots
    .flatMap((root) => [root, root.at("parameters")])
    .flatMap((holder) => [...holder.at("dataStores").members(), ...holder.at("featureTypes").members()]);

  return roots.flatMap((root, at) => {
    const own = found[at] ?? [];
    if (own.length === 0 && !SHARED_KEYS.some((key) => root.at(key).given)) return [root.document];
    const holders = own.map(({ source }) => String(source.path[0]));
    root.checkKeys([...NATIVE_KEYS, ...SHARED_KEYS, ...holders], FRAME_KEYS, true);
    const native = Object.entries(root.document.data).filter(
      ([key]) => NATIVE_KEYS.includes(key) && !holders.includes(key),
    );
    return [
      nativeDocument(root.document, convertAll(own, { schemes, stores, names })),
      { ...root.document, data: Object.fromEntries(native) },
    ];
  });
}

function convertAll(found: FoundScheme[], around: Surroundings): Record<string, unknown> {
  const converted = found.map(({ source, application }) => ({
    source,
    parts: convertScheme(source, around, application && startOf(application)),
  }));
  const byName = (part: "entity" | "layer" | "scheme"): Record<string, unknown> =>
    Object.fromEntries(converted.map(({ source, parts }) => [around.names.get(source), from(source, parts[part])]));
  const applications = [...new Set(found.flatMap(({ application }) => application ?? []))];
  const overlays = Object.fromEntries(applications.flatMap(convertOverlays));
  return { entities: byName("entity"), map: { layers: byName("layer"), schemes: byName("scheme"), overlays } };
}

/** A scheme may be named like one of Switchboard's own sections. */
function foreignMembers(root: Source): Source[] {
  return root.members().filter((member) => !NATIVE_KEYS.includes(member.key) || hasStore(member));
}

function findSchemes(source: Source, application: Source | undefined, bare: boolean): FoundScheme[] {
  if (bare && isScheme(source)) return [{ source, application }];
  const members = source.members();
  if (source.key === "schemes" && members.some(isScheme)) {
    return members.filter((member) => member.isMap).map((member) => ({ source: member, application }));
  }
  return members.flatMap((member) => findSchemes(member, source.key === "applications" ? member : application, false));
}

function isScheme(source: Source): boolean {
  if (source.key === "schemes" || source.key === "parameters") return false;
  return SCHEME_MARKS.some((key) => source.at(key).given) || Array.isArray(source.at("combine").value);
}

function hasStore(source: Source): boolean {
  return typeof source.first("featureType", "dataStore").at("uniqueId").value === "string";
}

/** Each scheme keeps its name, unless that is no valid name or something else has it. */
function nameSchemes(schemes: Source[], documents: ConfigDocument[]): Map<Source, string> {
  const defined = documents.flatMap(({ data }) => Object.entries(isPlainObject(data.entities) ? data.entities : {}));
  // An entity without a table of its own only adds to the scheme of its name.
  const taken = new Set(
    defined.filter(([, entity]) => isPlainObject(entity) && (entity.table ?? entity.extends)).map(([name]) => name),
  );
  const names = new Map<Source, string>();
  for (const scheme of schemes) {
    const plain = scheme.key.replace(/^[.-]|[^\p{L}\p{N}_.-]+/gu, "_").slice(0, 90) || "scheme";
    let name = plain;
    for (let n = 2; taken.has(name); n += 1) name = `${plain}_${n}`;
    if (name !== plain) scheme.report.warn(`Another entity is named "${plain}", so this scheme is named "${name}".`);
    taken.add(name);
    names.set(scheme, name);
  }
  return names;
}
