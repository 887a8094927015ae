/** A record's page. Under /api/v1, the same path is the record itself. */
export function recordHref(entity: string, id: string): string {
  // The plain spelling is the address of the form for a new record.
  return `${entityHref(entity)}/${id === "new" ? "%6Eew" : encodeURIComponent(id)}`;
}

export function entityHref(entity: string): string {
  return `/records/${encodeURIComponent(entity)}`;
}

/** The form for a new record, with some fields filled in. */
export function newRecordHref(entity: string, values: Record<string, string | null | undefined> = {}): string {
  const search = new URLSearchParams(Object.entries(values).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  return `${entityHref(entity)}/new${search.size > 0 ? `?${search}` : ""}`;
}

/** Under /api/v1: an entity's description, and what belongs to it. */
export function entityPath(entity: string, ...parts: string[]): string {
  return ["/entities", ...[entity, ...parts].map(encodeURIComponent)].join("/");
}

/** Under /api/v1: what belongs to a record. */
export function recordPath(entity: string, id: string, ...parts: string[]): string {
  return [recordHref(entity, id), ...parts.map(encodeURIComponent)].join("/");
}

/** The map, with the records that a grid's query finds marked on it. */
export function mapHref(entity: string, query: Record<string, string | undefined>): string {
  const given = Object.entries({ entity, ...query }).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `/map?${new URLSearchParams(given)}`;
}
