import { type Atom, type Chunk, joinTerms, readChunks, spanOf } from "./atoms";
import { type QueryNode, type WordNode, either, group } from "./query";
import { isStopWord } from "./stop-words";
import { type Synonyms, findSynonyms } from "./synonyms";
import { joined, nationalNumber } from "./tokenize";

export interface WordOptions {
  /** Whose stop words may be left out. */
  languages: readonly string[];
  synonyms?: Synonyms;
  field?: string;
  /** Whether the last word may be unfinished. */
  prefix: boolean;
  /** Whether every clause will be required. */
  requireAll: boolean;
}

/** From this many words on, a query is a sentence, and the parts of a code count as words of their own. */
const SENTENCE_WORDS = 5;
const ELISIONS = new Set(["l", "d", "j", "m", "n", "s", "t", "c", "qu", "dell", "all", "un"]);

/** The clauses for a stretch of query text without syntax, which begins at `offset` of the query. */
export function plainClauses(text: string, offset: number, options: WordOptions): QueryNode[] {
  const chunks = readChunks(text).flatMap((chunk) => splitUnlikelyPhone(text, chunk));
  const unfinished = options.prefix ? chunks.at(-1)?.atoms.at(-1) : undefined;
  const word = (atoms: Atom[], term = joinTerms(atoms)): WordNode => {
    const { start, end } = spanOf(atoms);
    const prefix = atoms.at(-1) === unfinished && term.length > 1 && atoms[0]?.kind !== "character";
    return { type: "word", term, prefix, field: options.field, start: offset + start, end: offset + end };
  };
  const isFiller = ({ kind, atoms: [atom] }: Chunk): boolean => {
    if (kind !== "word" || !atom || !isStopWord(atom.term, options.languages)) return false;
    // IT and WHO are names, unless everything is in capitals.
    return !/^\p{Lu}{2,}$/u.test(text.slice(atom.start, atom.end)) || text === text.toUpperCase();
  };
  const onlyFillers = chunks.every(isFiller);
  const context = { ...options, word, inSentence: chunks.length >= SENTENCE_WORDS && !options.requireAll };

  const clauses: QueryNode[] = [];
  for (let at = 0; at < chunks.length;) {
    const synonyms = options.synonyms && findSynonyms(options.synonyms, chunks, at);
    const covered = chunks.slice(at, (at += synonyms?.length ?? 1));
    const kept = covered.filter((chunk) => onlyFillers || !isFiller(chunk));
    const typed = (synonyms && kept.length === 0 ? covered : kept).flatMap((chunk) => clausesOf(chunk, context));
    if (!synonyms) {
      clauses.push(...typed);
      continue;
    }
    const atoms = covered.flatMap((chunk) => chunk.atoms);
    const others = synonyms.others.map((terms): QueryNode => {
      if (terms.length > 1) return { type: "phrase", terms, field: options.field };
      return { ...word(atoms, terms[0]), prefix: false };
    });
    clauses.push(either([group(options.requireAll ? { must: typed } : { should: typed }), ...others]));
  }
  return withoutRepeats(clauses);
}

/** What stands between quotation marks. */
export function quotedClause(text: string, offset: number, field?: string): QueryNode | undefined {
  const chunks = readChunks(text);
  const atoms = chunks.flatMap((chunk) => chunk.atoms);
  if (atoms.length === 0) return undefined;
  const { start, end } = spanOf(atoms);
  const term = chunks.length === 1 && joined(atoms);
  const options: QueryNode[] = [];
  if (atoms.length > 1) options.push({ type: "phrase", terms: atoms.map((atom) => atom.term), field });
  if (term) options.push({ type: "word", term, literal: true, field, start: offset + start, end: offset + end });
  return either(options);
}

interface Context extends WordOptions {
  word(atoms: Atom[], term?: string): WordNode;
  inSentence: boolean;
}

function clausesOf({ kind, atoms }: Chunk, context: Context): QueryNode[] {
  const { word, field } = context;
  if (kind === "script" && atoms.length > 1) return atoms.slice(1).map((_, at) => word(atoms.slice(at, at + 2)));
  if (kind !== "phone" && atoms.length === 1) return [word(atoms)];

  const whole = joined(atoms);
  const options: QueryNode[] = whole ? [word(atoms)] : [];
  if (atoms.length > 1) options.push({ type: "phrase", terms: atoms.map((atom) => atom.term), field });
  if (whole && kind === "phone") {
    const national = nationalNumber(whole.replace(/^0(?=\d{9})/, ""));
    if (national !== whole) options.push(word(atoms, national));
  } else if (kind === "elided") {
    if (ELISIONS.has(atoms[0]?.term ?? "")) options.push(word(atoms.slice(1)));
    else if (atoms.at(-1)?.term === "s") options.push(word(atoms.slice(0, -1)));
  } else if (kind === "compound" || context.inSentence) {
    const parts = unbrokenRuns(atoms)
      .map((run) => word(run))
      .filter(({ term }) => term.length > 1 && !isStopWord(term, context.languages));
    // Alone, a hyphenated word is one thing. In a sentence, each of its parts says something.
    if (parts.length > 0) options.push(group(context.inSentence ? { should: parts } : { must: parts }));
  }
  return [either(options)];
}

function unbrokenRuns(atoms: Atom[]): Atom[][] {
  const runs: Atom[][] = [];
  for (const atom of atoms) {
    const run = runs.at(-1);
    if (run?.at(-1)?.end === atom.start) run.push(atom);
    else runs.push([atom]);
  }
  return runs;
}

/** `2023 2024` is two numbers, while `555 0142` and `030 123456` are one. */
function splitUnlikelyPhone(text: string, chunk: Chunk): Chunk[] {
  const [first, second, third] = chunk.atoms;
  if (chunk.kind !== "phone" || !first || !second || third) return [chunk];
  const apart = text.slice(first.end, second.start).trim() === "" && first.term.length > 3 && first.term[0] !== "0";
  return apart ? chunk.atoms.map((atom) => ({ kind: "code", atoms: [atom] })) : [chunk];
}

function withoutRepeats(clauses: QueryNode[]): QueryNode[] {
  const unplaced = (key: string, value: unknown): unknown => (key === "start" || key === "end" ? undefined : value);
  return [...new Map(clauses.map((clause) => [JSON.stringify(clause, unplaced), clause])).values()];
}
