import type { SearchOptions, SearchRequest, SearchSort } from "@/lib/search/types";

export const SORTS: readonly SearchSort[] = ["relevance", "newest", "oldest", "title"];
export const PAGE_SIZE = 20;
/** Lets the server render the pane open, so that a reload does not shift the page. */
export const PANE_COOKIE = "switchboard-search-pane";

/** All that a user has set in the Search Center. In a URL it has the names of the API's parameters. */
export interface SearchState {
  q: string;
  /** None means those that the search definition chooses. */
  in: string[];
  within: string[];
  filter: string[];
  category: string[];
  entity: string[];
  from: string;
  to: string;
  sort: SearchSort | "";
  page: number;
  /** The key of the hit that is being previewed. */
  preview: string;
}

export const NO_FILTERS = { within: [], filter: [], category: [], entity: [], from: "", to: "" };
export const NO_SEARCH: SearchState = { q: "", in: [], ...NO_FILTERS, sort: "", page: 1, preview: "" };

const REPEATED = new Set(["within", "filter"]);

/** What makes no sense in the text is left out. */
export function readState(parameters: string | URLSearchParams): SearchState {
  const params = new URLSearchParams(parameters);
  const text = (name: string): string => params.get(name) ?? "";
  const list = (name: string): string[] => text(name).split(",").filter(Boolean);
  const day = (name: string): string => (/^\d{4}-\d\d-\d\d$/.test(text(name)) ? text(name) : "");
  return {
    q: text("q"),
    in: list("in"),
    within: params.getAll("within").filter(Boolean),
    filter: params.getAll("filter").filter(Boolean),
    category: list("category"),
    entity: list("entity"),
    from: day("from"),
    to: day("to"),
    sort: SORTS.find((sort) => sort === text("sort")) ?? "",
    page: /^[1-9]\d{0,3}$/.test(text("page")) ? Number(text("page")) : 1,
    preview: text("preview"),
  };
}

export function writeState(state: SearchState): string {
  return toParameters({ ...state, page: state.page > 1 ? state.page : "" });
}

/** The search itself, without the place in its results. */
export function writeSearch(state: SearchState): string {
  return writeState({ ...state, page: 1, preview: "" });
}

export function toParameters(values: object): string {
  const params = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    const items: unknown[] = REPEATED.has(name) && Array.isArray(value) ? value : [value];
    for (const item of items) if (String(item ?? "") !== "") params.append(name, String(item));
  }
  return params.toString();
}

export function countFilters({ within, filter, category, entity, from, to }: SearchState): number {
  return within.length + filter.length + category.length + entity.length + (from || to ? 1 : 0);
}

/** The names of the search categories to look in. Those that the user is no longer offered are dropped. */
export function chosenCategories(state: SearchState, { categories }: SearchOptions): string[] {
  const candidates = [
    categories.filter(({ name }) => state.in.includes(name)),
    categories.filter(({ selected }) => selected),
  ];
  return (candidates.find((list) => list.length > 0) ?? categories).map(({ name }) => name);
}

/** Nothing while there is nothing to look for. */
export function toRequest(state: SearchState, options: SearchOptions): SearchRequest | undefined {
  if (state.q.trim() === "" && countFilters(state) === 0) return undefined;
  const { page, preview: _preview, sort, from, to, ...lists } = state;
  return {
    ...lists,
    ...options.overrides,
    ...(sort && { sort }),
    in: chosenCategories(state, options),
    from: from || undefined,
    to: to || undefined,
    facets: true,
    limit: PAGE_SIZE,
    offset: (page - 1) * PAGE_SIZE,
  };
}

export function hitKey({ entity, id }: { entity: string; id: string }): string {
  return `${entity}/${id}`;
}
