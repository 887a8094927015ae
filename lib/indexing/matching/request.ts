import type { ParsedQuery } from "@/lib/analysis/parse-query";
import type { QueryNode } from "@/lib/analysis/query";
import type { Snapshot } from "@/lib/indexing/segments/snapshot";

/** A record passes when it has one of the values. */
export interface Condition {
  attribute: string;
  values: ReadonlySet<string>;
}

/** A condition that only the database can decide. */
export interface RowCheck {
  /** Records that meet this pass without asking. */
  unless?: Condition;
  /** Those of the records that pass. */
  among(ids: string[]): Promise<string[]>;
  /** Any records that pass, up to a number. */
  first(limit: number): Promise<string[]>;
}

/** The records of one search category that the actor may see. */
export interface Scope {
  name: string;
  conditions: Condition[];
  check?: RowCheck;
  /** A scope that is not searched is only counted. */
  searched: boolean;
}

/** One index to look in. */
export interface Target {
  name: string;
  snapshot: Snapshot;
  /** Names and weights, in the order in which they were indexed. */
  fields: { name: string; weight: number }[];
  /** Apply to every scope. */
  conditions: Condition[];
  scopes: Scope[];
}

export interface Ranking {
  /** The languages whose records match by stem. */
  stemmed: readonly string[];
  /** BM25's k1 and b. */
  saturation: number;
  lengthNormalization: number;
  /** By index. */
  boosts?: Record<string, number>;
}

/** In milliseconds. `from` is included and `until` is not. */
export interface Period {
  from: number;
  until: number;
}

export interface MatchRequest {
  targets: Target[];
  /** A null root matches every record. */
  query: ParsedQuery;
  within: QueryNode[];
  ranking: Ranking;
  correctSpelling: boolean;
  /** What the user has chosen among the facets. */
  choices: Condition[];
  period?: Period;
  sort: "relevance" | "newest" | "oldest" | "title";
  offset: number;
  limit: number;
  /** Attributes to count by, and moments since which to count. */
  facets?: { attributes: string[]; since: number[] };
}

export interface FoundRecord {
  scope: string;
  id: string;
}

export interface Correction {
  /** In the query text. */
  start: number;
  end: number;
  term: string;
}

export interface Tally {
  count: number;
  /** False when `count` is a lower bound. */
  exact: boolean;
}

export interface FacetCounts {
  /** For each attribute, how many records have each list of values. */
  attributes: Map<string, [values: string[], count: number][]>;
  since: number[];
}

export interface MatchResult<Row> {
  rows: Row[];
  more: boolean;
  total: Tally;
  counts: Map<string, Tally>;
  /** With the corrections worked in, for highlighting. */
  query: QueryNode | null;
  corrections: Correction[];
  facets?: FacetCounts;
}
