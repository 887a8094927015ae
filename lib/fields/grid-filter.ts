/** One condition of a grid. `operator` is one of a row condition's, or `contains` or `startsWith`. */
export interface GridFilter {
  field: string;
  operator: string;
  values: string[];
}

/** `status:in:open,waiting;title:contains:light`. Within a name or value, `%`, `:`, `,` and `;` are percent-encoded. */
export function writeFilters(filters: readonly GridFilter[]): string {
  return filters
    .map(({ field, operator, values }) => [escape(field), operator, ...(values.length > 0 ? [writeList(values)] : [])])
    .map((parts) => parts.join(":"))
    .join(";");
}

export function readFilters(text = ""): GridFilter[] {
  return text
    .split(";")
    .filter(Boolean)
    .map((part) => {
      const [field = "", operator = "", ...rest] = part.split(":");
      return { field: unescape(field), operator, values: readList(rest.join(":")) };
    });
}

/** Names or ids, separated by commas. */
export function writeList(items: readonly string[]): string {
  return items.map(escape).join(",");
}

export function readList(text = ""): string[] {
  return text.split(",").filter(Boolean).map(unescape);
}

function escape(text: string): string {
  return text.replace(/[%:,;]/g, encodeURIComponent);
}

function unescape(text: string): string {
  return text.replace(/%(25|3A|2C|3B)/gi, decodeURIComponent);
}
