import { plainClauses, quotedClause } from "./plain-words";
import { type NearNode, QUERY_LIMITS, type QueryNode, group, wantedLeaves } from "./query";
import { type Lexeme, lex } from "./query-lexer";
import type { Synonyms } from "./synonyms";
import { exactTerm } from "./tokenize";

export interface ParseOptions {
  /** The names that may stand before a colon. Any other is searched as a word. */
  fields?: readonly string[];
  /** Whose stop words may be left out. */
  languages?: readonly string[];
  /** What a space between two words means. */
  operator?: "or" | "and";
  synonyms?: Synonyms;
  /** Whether the last word matches as a prefix, when nothing follows it. */
  prefix?: boolean;
}

export interface ParsedQuery {
  /** Null when there is nothing to look for, or the query is refused. */
  root: QueryNode | null;
  /** For a query without syntax: records with this term match, and rank first. See `exactTerm`. */
  exact?: string;
  /** Which of `QUERY_LIMITS` the query is past. */
  refusal?: keyof typeof QUERY_LIMITS;
}

/** Quotation marks and capitals in pasted prose are not meant as syntax. */
const PROSE = { words: 25, sentenceEnd: /\p{L}[.!?,](\s|$)/u };

/** Never throws: malformed syntax is searched as plain words. */
export function parseQuery(query: string, options: ParseOptions = {}): ParsedQuery {
  if (query.length > QUERY_LIMITS.length) return { root: null, refusal: "length" };
  const isProse = query.split(/\s+/).length >= PROSE.words && PROSE.sentenceEnd.test(query);
  const lexemes = isProse ? [] : lex(query, options.fields ?? []);
  if (depthOf(lexemes) > QUERY_LIMITS.depth) return { root: null, refusal: "depth" };

  const hasSyntax = lexemes.some(({ type }) => type !== "text");
  const structured = hasSyntax ? new Parser(query, lexemes, options).parse() : undefined;
  const root = structured ?? new Parser(query, [{ type: "text", text: query, start: 0 }], options).parse() ?? null;
  if (root && wantedLeaves(root).length > QUERY_LIMITS.clauses) return { root: null, refusal: "clauses" };
  const onlyBrackets = lexemes.every(({ type }) => type === "text" || type === "(" || type === ")");
  return { root, exact: !structured || onlyBrackets ? exactTerm(query) : undefined };
}

/** Brackets that never close are malformed, not deep. */
function depthOf(lexemes: Lexeme[]): number {
  let depth = 0;
  let deepest = 0;
  for (const { type } of lexemes) {
    if (type === "(") deepest = Math.max(deepest, ++depth);
    if (type === ")") depth--;
  }
  return depth === 0 ? deepest : 0;
}

/** One item of a sequence. Plain words are `loose`: the default operator decides whether they are required. */
interface Item {
  role: "loose" | "required" | "excluded";
  nodes: QueryNode[];
}

/** From weakest to strongest: OR, AND, a space, NEAR, NOT. Each rule answers nothing for malformed input. */
class Parser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly query: string,
    private readonly lexemes: Lexeme[],
    private readonly options: ParseOptions,
  ) {}

  parse(): QueryNode | undefined {
    const node = this.alternatives();
    return this.at === this.lexemes.length ? node : undefined;
  }

  private alternatives(field?: string): QueryNode | undefined {
    const should = this.separated("OR", () => {
      const must = this.separated("AND", () => this.sequence(field));
      return must && group({ must });
    });
    return should && group({ should });
  }

  private separated(operator: "AND" | "OR", operand: () => QueryNode | undefined): QueryNode[] | undefined {
    const nodes: QueryNode[] = [];
    do {
      const node = operand();
      if (!node) return undefined;
      nodes.push(node);
    } while (this.take(operator));
    return nodes;
  }

  private sequence(field?: string): QueryNode | undefined {
    const items: Item[] = [];
    for (let next = this.peek(); next && !["AND", "OR", ")"].includes(next.type); next = this.peek()) {
      const item = next.type === "NEAR" ? this.near(items.at(-1), next.distance, field) : this.item(field);
      if (!item) return undefined;
      items.push(item);
    }
    const nodesOf = (role: Item["role"]): QueryNode[] =>
      items.flatMap((item) => (item.role === role ? item.nodes : []));
    const [loose, must, not] = [nodesOf("loose"), nodesOf("required"), nodesOf("excluded")];
    if (loose.length + must.length + not.length === 0) return undefined;
    if (this.options.operator === "and") return group({ must: [...must, ...loose], not });
    // `leak status:open` asks for leaks, whereas `leak "water main"` asks for the phrase.
    const onlyNarrowed = must.length > 0 && must.every((node) => wantedLeaves(node).every((leaf) => leaf.field));
    if (onlyNarrowed && loose.length > 0) return group({ must: [...must, group({ should: loose })], not });
    return group({ must, should: loose, not });
  }

  /** Takes the last word of the item before, and the first word of the item after. */
  private near(before: Item | undefined, distance: number, field?: string): Item | undefined {
    this.at++;
    const after = this.item(field);
    if (!before || !after || before.role === "excluded" || after.role === "excluded") return undefined;
    const last = before.nodes.pop();
    const [left, right] = [nearParts(last), nearParts(after.nodes[0])];
    if (!left || !right) return undefined;
    before.nodes.push(...after.nodes.slice(1));
    // A node has one distance, so a chain with several becomes pairs that share a word.
    const earlier = last?.type === "near" && last.distance !== distance ? [last] : [];
    const parts = [...left.slice(earlier.length > 0 ? -1 : 0), ...right];
    return { role: "required", nodes: [...earlier, { type: "near", parts, distance }] };
  }

  private item(field?: string, mayBeUnfinished = true): Item | undefined {
    const lexeme = this.lexemes[this.at++];
    if (lexeme?.type === "text") {
      const { languages = [], synonyms, operator, prefix = true } = this.options;
      const endsQuery = lexeme.start + lexeme.text.length === this.query.length;
      const open = prefix && mayBeUnfinished && endsQuery && /[\p{L}\p{M}\p{Nd}]$/u.test(lexeme.text);
      const settings = { languages, synonyms, field, requireAll: operator === "and" };
      const nodes = plainClauses(lexeme.text, lexeme.start, {
        ...settings,
        prefix: open || /\*\s*$/.test(lexeme.text),
      });
      return { role: "loose", nodes };
    }
    if (lexeme?.type === "quoted") {
      const node = quotedClause(lexeme.text, lexeme.start, field);
      return node && { role: "required", nodes: [node] };
    }
    if (this.depth > 3 * QUERY_LIMITS.depth) return undefined;
    this.depth++;
    const item = lexeme && this.nested(lexeme, field, mayBeUnfinished);
    this.depth--;
    return item;
  }

  private nested(lexeme: Lexeme, field: string | undefined, mayBeUnfinished: boolean): Item | undefined {
    if (lexeme.type === "(") {
      const from = this.at;
      const node = this.alternatives(field);
      const isAside = this.at === from + 1 && this.lexemes[from]?.type === "text";
      return node && this.take(")") ? { role: isAside ? "loose" : "required", nodes: [node] } : undefined;
    }
    if (lexeme.type !== "NOT" && lexeme.type !== "field") return undefined;
    const inner = lexeme.type === "field" ? this.item(lexeme.name, mayBeUnfinished) : this.item(field, false);
    if (!inner || inner.role === "excluded" || inner.nodes.length === 0) return undefined;
    return { role: lexeme.type === "NOT" ? "excluded" : "required", nodes: [group({ must: inner.nodes })] };
  }

  private peek(): Lexeme | undefined {
    return this.lexemes[this.at];
  }

  private take(type: Lexeme["type"]): boolean {
    const found = this.peek()?.type === type;
    if (found) this.at++;
    return found;
  }
}

function nearParts(node: QueryNode | undefined): NearNode["parts"] | undefined {
  if (!node || node.type === "group") return undefined;
  if (node.type === "either") return nearParts(node.options[0]);
  return node.type === "near" ? node.parts : [node];
}
