/** One folded term. Unless it is `literal`, it also matches words with the same stem and may be corrected. */
export interface WordNode {
  type: "word";
  term: string;
  /** Also matches longer terms, which rank lower. */
  prefix?: boolean;
  literal?: boolean;
  field?: string;
  /** Where it stands in the query text. */
  start: number;
  end: number;
}

/** These very terms, at neighbouring positions of one field. */
export interface PhraseNode {
  type: "phrase";
  terms: string[];
  field?: string;
}

/** Every part in one field, in any order, with at most `distance` words between one part and the next. */
export interface NearNode {
  type: "near";
  parts: (WordNode | PhraseNode)[];
  distance: number;
}

/** Spellings of one thing, the typed one first. A record scores by the best that it has. */
export interface EitherNode {
  type: "either";
  options: QueryNode[];
}

/**
 * Matches with all of `must` and none of `not`. Without any `must` it takes one of `should`, and without those too it
 * matches every other record. Scores add up.
 */
export interface GroupNode {
  type: "group";
  must: QueryNode[];
  should: QueryNode[];
  not: QueryNode[];
}

export type QueryNode = WordNode | PhraseNode | NearNode | EitherNode | GroupNode;

export const QUERY_LIMITS = { length: 4000, depth: 12, clauses: 2000 };

export function group(parts: Partial<Omit<GroupNode, "type">>): QueryNode {
  const { must = [], should = [], not = [] } = parts;
  const [only, ...others] = [...must, ...should];
  return only && others.length === 0 && not.length === 0 ? only : { type: "group", must, should, not };
}

export function either(options: QueryNode[]): QueryNode {
  return options.length === 1 && options[0] ? options[0] : { type: "either", options };
}

/** The words and phrases that a record is wanted for; excluded ones are left out. */
export function wantedLeaves(node: QueryNode): (WordNode | PhraseNode)[] {
  if (node.type === "word" || node.type === "phrase") return [node];
  if (node.type === "near") return node.parts;
  return (node.type === "either" ? node.options : [...node.must, ...node.should]).flatMap(wantedLeaves);
}
