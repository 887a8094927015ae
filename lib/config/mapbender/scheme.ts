import { unknownName } from "@/lib/config/report";
import { overlayName } from "./application";
import { convertForm } from "./form";
import { convertGrid } from "./grid";
import { from } from "./output";
import { ACCESS_KEYS, type Source } from "./source";
import { findScheme, findStore, type Surroundings } from "./store";
import { convertStyle } from "./style";

export interface ConvertedScheme {
  entity?: unknown;
  layer?: unknown;
  scheme?: unknown;
}

const SCHEME_KEYS = [
  ...ACCESS_KEYS,
  ...["label", "featureType", "dataStore", "combine", "formItems", "popup", "toolset", "copy", "styles"],
  ...["table", "tableFields", "inlineSearch", "pageLength", "paging", "searchType", "allowRefresh", "maxResults"],
  ...["minScale", "maxScale", "allowChangeVisibility", "allowCustomStyle", "allowCustomerStyle", "zoomBuffer"],
  ...["displayPermanent", "displayOnInactive", "continueDrawingAfterSave", "refreshLayersAfterFeatureSave"],
];
const STORE_KEYS = [
  ...ACCESS_KEYS,
  ...["connection", "table", "uniqueId", "fields", "geomField", "geomType", "srid", "styleField", "files", "events"],
];

const TOOLS: Record<string, string | undefined> = {
  drawPoint: "point",
  drawLine: "line",
  drawPolygon: "polygon",
  drawRectangle: "rectangle",
  drawCircle: "circle",
  drawEllipse: "ellipse",
  drawDonut: "donut",
  // These are offered whenever editing is allowed.
  modifyFeature: undefined,
  moveFeature: undefined,
  selectFeature: undefined,
  removeSelected: undefined,
};

const MOST_FEATURES = 20_000;

/** A scheme as an entity, and when it has geometry, as a layer and a scheme of the map too. */
export function convertScheme(scheme: Source, around: Surroundings, start: unknown): ConvertedScheme {
  scheme.checkKeys(SCHEME_KEYS, [], true);
  const label = scheme.at("label").text() || undefined;
  if (scheme.at("combine").given) return { scheme: { ...convertCombination(scheme, around), label, start } };
  const store = findStore(scheme.first("featureType", "dataStore"), around);
  if (!store) return {};
  store.checkKeys(STORE_KEYS, [], true);
  const events = store.at("events");
  if (events.members().length > 0) {
    events.report.warn("PHP is never run. Use a field's value with a formula such as userid() or datetime().");
  }
  const spatial = scheme.at("featureType").given || store.first("geomField", "geomType").given;
  const entity = { label, ...convertEntity(scheme, store, spatial, around) };
  if (!spatial) return { entity };
  return { entity, layer: convertLayer(scheme, store), scheme: { ...convertEditing(scheme), start } };
}

function convertEntity(scheme: Source, store: Source, spatial: boolean, around: Surroundings): object {
  // An access key counts on either level, although Mapbender reads it on only one.
  const setting = (key: string, ...others: string[]): Source =>
    scheme.first(key, ...others).value !== undefined ? scheme.first(key, ...others) : store.first(key, ...others);
  const traced = (source: Source): unknown => from(source, source.text());
  const column = store.at("geomField").text() ?? (spatial ? "geom" : undefined);
  const key = store.at("uniqueId").text();
  const { fields, form } = convertForm(scheme.at("formItems"), { store, geometryColumn: column, around });
  const { grid, columns } = convertGrid(scheme, [key ?? [], ...Object.keys(fields)].flat());
  const listed = store.at("fields").texts();
  const limited = listed.length > 0 && !listed.includes("*");
  const extra = [...listed, ...columns, ...store.at("styleField").texts()].filter(
    (name) => limited && name !== column && /^[^\s(]+$/.test(name),
  );
  const filters = [store.at("filter"), scheme.at("filter")].filter((filter) => filter.given && filter.value !== "");
  return {
    table: from(store.at("table"), store.at("table").text()),
    key: traced(store.at("uniqueId")),
    geometry: spatial && from(store.at("geomField"), convertGeometry(store)),
    roles: from(setting("roles"), setting("roles").given ? rolesOf(setting("roles")) : undefined),
    allow: {
      create: permissionOf(setting("allowCreate")),
      update: permissionOf(setting("allowEditData", "allowEdit")),
      delete: permissionOf(setting("allowDelete", "allowRemove")),
      geometry: permissionOf(setting("allowDigitize")),
    },
    filter:
      filters[0] &&
      from(
        filters[0],
        filters.map((filter) => filter.text() ?? filter.value),
      ),
    userColumn: traced(setting("userColumn")),
    trackUser: from(setting("trackUser"), setting("trackUser").flag()),
    filterUser: from(setting("filterUser"), setting("filterUser").flag()),
    onlyListedFields: limited,
    fields: { ...Object.fromEntries(extra.map((name) => [name, from(store.at("fields"), {})])), ...fields },
    form: from(scheme.at("formItems"), form),
    grid,
  };
}

function convertGeometry(store: Source): object {
  const type = store.at("geomType");
  const kind = /point|line|polygon/.exec(type.text()?.toLowerCase() ?? "")?.[0];
  const srid = Number(/\d+$/.exec(store.at("srid").text() ?? "")?.[0]);
  return { column: store.at("geomField").text(), srid: srid || undefined, ...(kind && { [kind]: from(type, true) }) };
}

function rolesOf(source: Source): string[] {
  return source.texts().map((role) => (/^IS_AUTHENTICATED|^PUBLIC_ACCESS$/.test(role) ? "ROLE_USER" : role));
}

/** A key that is written but left empty is off, as in PHP. */
function permissionOf(source: Source): unknown {
  if (source.value === undefined) return undefined;
  const isSwitch = /^(true|false|yes|no|on|off|0|1|null|)$/i.test(String(source.value));
  return from(source, isSwitch && !Array.isArray(source.value) ? (source.flag() ?? false) : rolesOf(source));
}

function convertLayer(scheme: Source, store: Source): object {
  const styles = scheme.at("styles");
  const style = (name: string): unknown =>
    styles.at(name).isMap ? from(styles.at(name), convertStyle(styles.at(name).value)) : undefined;
  const [least, most] = [scheme.at("minScale").count(), scheme.at("maxScale").count()];
  const [minScale, maxScale] = least && most && least > most ? [most, least] : [least, most];
  const maxFeatures = scheme.at("maxResults").count();
  return {
    style: style("default"),
    selectedStyle: style("select"),
    unsavedStyle: style("unsaved"),
    styleField: from(store.at("styleField"), store.at("styleField").text()),
    minScale,
    maxScale,
    maxFeatures: maxFeatures && Math.min(maxFeatures, MOST_FEATURES),
    visible: false,
  };
}

function convertEditing(scheme: Source): object {
  const [popup, copy, refresh] = [scheme.at("popup"), scheme.at("copy"), scheme.at("refreshLayersAfterFeatureSave")];
  const width = /^\d+(\.\d+)?(px|%|vw|r?em)?$/.exec(popup.at("width").text() ?? "");
  const copied = copy.at("data").isMap ? copy.at("data").members() : [];
  const copying = {
    values: Object.fromEntries(copied.map((value) => [value.key, from(value, value.text() ?? null)])),
    overwrite: copy.at("overwriteValuesWithDefault").flag(),
  };
  return {
    ...convertListing(scheme),
    tools: scheme.at("toolset").given ? convertTools(scheme.at("toolset")) : undefined,
    continueDrawing: scheme.at("continueDrawingAfterSave").flag(),
    customStyle: scheme.first("allowCustomStyle", "allowCustomerStyle").flag(),
    refreshLayers: from(refresh, refresh.texts().map(overlayName)),
    zoomBuffer: scheme.at("zoomBuffer").count(),
    popup: { title: popup.at("title").text(), width: width ? width[0] + (width[2] ? "" : "px") : undefined },
    copy: copy.at("enable").flag() ? from(copy, copying) : false,
  };
}

function convertListing(scheme: Source): object {
  const searchType = scheme.at("searchType");
  return {
    currentExtent: searchType.value === undefined || searchType.text() === "currentExtent",
    allowChangeVisibility: scheme.at("allowChangeVisibility").flag(),
    displayPermanent: scheme.at("displayPermanent").flag(),
    displayOnInactive: scheme.at("displayOnInactive").flag(),
  };
}

function convertTools(toolset: Source): unknown[] {
  return toolset.members().flatMap((entry) => {
    const name = (entry.isMap ? entry.at("type").text() : entry.text()) ?? entry.key;
    const known = Object.keys(TOOLS).find((tool) => tool.toLowerCase() === name.toLowerCase());
    if (!known) entry.report.warn(`${unknownName("tool", name, Object.keys(TOOLS))} It is left out.`);
    return known && TOOLS[known] ? [from(entry, TOOLS[known])] : [];
  });
}

function convertCombination(scheme: Source, around: Surroundings): object {
  const members = scheme.at("combine").members();
  const names = members.map((member) => {
    const named = findScheme(member.text() ?? "", member, around);
    return from(member, (named && around.names.get(named)) ?? member.text());
  });
  const roles = scheme.at("roles");
  return {
    ...convertListing(scheme),
    combine: from(scheme.at("combine"), names),
    roles: from(roles, roles.given ? rolesOf(roles) : undefined),
    columns: convertGrid(scheme, []).grid.columns,
  };
}
