import { from } from "./output";
import type { Source } from "./source";

const USUAL_PAGE_LENGTH = 16;
const LONGEST_PAGE = 1000;
const USUAL_COLUMNS = 4;

/** A scheme's table as a grid, and the columns that it shows. Without any, it shows the first of `usual`. */
export function convertGrid(scheme: Source, usual: string[]): { grid: Record<string, unknown>; columns: string[] } {
  const table = scheme.at("table");
  const written = table.at("columns").given ? table.at("columns") : scheme.at("tableFields");
  const listed = written.members().flatMap((column) => {
    const field = column.first("data", "name").text() ?? (written.isMap ? column.key : column.text());
    if (column.at("render").given) column.at("render").report.warn("JavaScript is never run. The value is shown.");
    if (!field || column.at("visible").flag() === false) return [];
    const label = column.first("title", "label").text() ?? (written.isMap ? column.text() : undefined) ?? field;
    const width = /^\d+(\.\d+)?(%|px|r?em)$/.exec(column.at("width").text() ?? "")?.[0];
    return [{ source: column, field, label, width }];
  });
  const columns = listed.length > 0 ? listed.map(({ field }) => field) : [...new Set(usual)].slice(0, USUAL_COLUMNS);
  const order = table.at("order").at(0);
  const sorted = listed.find(({ source }) => source.at("order").text());
  const sort = sorted?.field ?? columns[order.at(0).number() ?? -1];
  const falling = /^desc/i.test((sorted?.source.at("order") ?? order.at(1)).text() ?? "");
  const pageLength = table.at("pageLength").count() ?? scheme.at("pageLength").count() ?? USUAL_PAGE_LENGTH;
  const traced = listed.map(({ source, ...column }) => from(source, column));
  const grid = {
    columns: columns.length === 0 ? undefined : listed.length > 0 ? traced : columns,
    sort: sort && (falling ? "-" : "") + sort,
    pageLength: Math.min(pageLength, LONGEST_PAGE),
    searching: table.at("searching").flag() ?? scheme.at("inlineSearch").flag(),
    paging: table.at("paging").flag() ?? scheme.at("paging").flag(),
    refresh: scheme.at("allowRefresh").flag() ?? false,
  };
  return { grid, columns };
}
