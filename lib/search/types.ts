import type { Range } from "@/lib/analysis/highlight";

export type SearchSort = "relevance" | "newest" | "oldest" | "title";

/** What a site sets for each language, and a user may override for themselves or for one search. */
export interface SearchSettings {
  /** What a space between two words means. */
  operator: "or" | "and";
  stemming: boolean;
  synonyms: boolean;
  spelling: boolean;
  sort: SearchSort;
}

/** The names are those of the parameters of `GET /api/v1/search`. */
export interface SearchRequest extends Partial<SearchSettings> {
  q: string;
  /** Search categories, separated by commas in a URL. None means all that the user is offered. */
  in?: string[];
  /** Earlier queries that every hit must match too. Repeated in a URL. */
  within?: string[];
  /** `field:value`. Values of one field are alternatives; different fields all apply. Repeated in a URL. */
  filter?: string[];
  /** Catalog categories, with everything below them. Separated by commas in a URL. */
  category?: string[];
  /** Separated by commas in a URL. */
  entity?: string[];
  /** First and last day, as YYYY-MM-DD, of the index's date field. */
  from?: string;
  to?: string;
  /** Whether to count `facets`, and `counts` for the search categories outside `in`. */
  facets?: boolean;
  /** The language of the query, which chooses settings, synonyms and stop words. Defaults to the user's. */
  language?: string;
  /** Chooses the search definition. */
  application?: string;
  limit?: number;
  cursor?: string;
  /** How many hits to skip, in place of a cursor. */
  offset?: number;
}

export interface ResultColumn {
  field: string;
  label: string;
}

export interface SearchHit {
  entity: string;
  id: string;
  title: string;
  /** Plain text. */
  snippet: string;
  highlights: { title: Range[]; snippet: Range[] };
  /** The first of the searched categories that holds the record. */
  searchCategory: string;
  /** Where the hit leads: the category's drilldown, or the record's page. */
  url: string;
  /** The category's result columns. `text` is a choice's label, or else the value as text. */
  columns: (ResultColumn & { type: string; value: unknown; text: string })[];
  /** The index's date field, as ISO text. */
  date: string | null;
  /** Set when the snippet comes from an attached file. Its text is at `GET /api/v1/search/files/{id}?q=`. */
  file?: { id: string; name: string };
}

export interface Count {
  count: number;
  /** False when `count` is a lower bound. */
  exact: boolean;
}

export interface FacetValue {
  /** What to send in the facet's parameter: an id, an entity, `field:value`, or a day for `from`. */
  value: string;
  label: string;
  count: number;
  selected: boolean;
}

/** Counted with every other facet's choice applied, but not its own. */
export interface Facet {
  parameter: "category" | "entity" | "filter" | "from";
  /** The filter field's name, or else the parameter's. */
  name: string;
  label: string;
  values: FacetValue[];
}

export interface SearchResponse {
  hits: SearchHit[];
  total: number;
  totalIsExact: boolean;
  /** The query with its misspelt words corrected. The hits already include those of the corrections. */
  suggestion: string | null;
  next: string | null;
  /** By search category. */
  counts: Record<string, Count>;
  facets: Facet[];
  /** Searched categories whose index is being built for the first time, so that hits may be missing. */
  incomplete: string[];
}

export interface SuggestResponse {
  suggestions: string[];
}

/** The answer of `GET /api/v1/search/files/{id}?q=`. */
export interface FilePreview {
  id: string;
  name: string;
  entity: string;
  recordId: string;
  /** Plain text, with its line breaks. */
  text: string;
  highlights: Range[];
  /** Whether the file has more text than this. */
  partial: boolean;
  /** Why there is no text, in the reader's language. */
  problem: string | null;
}

/** A search category as one user is offered it. */
export interface OfferedCategory {
  name: string;
  label: string;
  entity: string;
  index: string;
  /** Whether the search definition has it chosen at first. */
  selected: boolean;
  /** What may stand before a colon in a query. */
  fields: ResultColumn[];
  filters: ResultColumn[];
  columns: ResultColumn[];
  /** The entities to whose records a hit may be attached. */
  attachTo: string[];
}

/** The answer of `GET /api/v1/search/options`: all that a search form needs. */
export interface SearchOptions {
  categories: OfferedCategory[];
  language: string;
  /** The site's settings for that language. */
  defaults: SearchSettings;
  /** The user's own, stored by `PUT /api/v1/search/preferences`. */
  overrides: Partial<SearchSettings>;
}
