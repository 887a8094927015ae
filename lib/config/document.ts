import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, visit } from "yaml";
import { repairSymfonyYaml } from "./mapbender/symfony-yaml";
import type { ConfigPath, Findings } from "./report";

export interface ConfigText {
  file: string;
  text: string;
}

export interface ConfigDocument {
  file: string;
  data: Record<string, unknown>;
  /** The line of the value at a path, or of the nearest thing around it. */
  lineOf(path: ConfigPath): number;
}

const MOST_ALIASES = 1000;

/** Reads one file's YAML documents. One that cannot be read is reported and left out. */
export function parseDocuments({ file, text }: ConfigText, findings: Findings): ConfigDocument[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const options = { lineCounter, uniqueKeys: false, merge: true, prettyErrors: false, logLevel: "error" } as const;
  return parseAllDocuments(repairSymfonyYaml(tidy(text)), options).flatMap((document) => {
    const fail = (offset: number | undefined, message: string): [] => {
      findings.errors.push({ file, line: lineAt(offset), message });
      return [];
    };
    const [problem] = document.errors;
    if (problem) return fail(problem.pos[0], `This is not valid YAML: ${problem.message}.`);
    for (const { key, offset } of repeatedKeys(document)) {
      findings.warnings.push({ file, line: lineAt(offset), message: `"${key}" is repeated. The last one counts.` });
    }
    let data: unknown;
    try {
      data = document.toJS({ maxAliasCount: MOST_ALIASES });
      // Throws on an alias that contains itself.
      JSON.stringify(data);
    } catch (error) {
      return fail(0, `This is not valid YAML: ${(error as Error).message.split("\n")[0]}.`);
    }
    if (data === null) return [];
    if (!isPlainObject(data)) return fail(document.contents?.range[0], "Expected keys with values, such as entities:.");
    return [{ file, data, lineOf: (path) => lineAt(offsetOf(document, path)) }];
  });
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Undoes what editors and pasting do: other line ends, an end-of-file mark, no-break spaces that stand for plain ones. */
function tidy(text: string): string {
  return text
    .replace(/\r+\n|\r/g, "\n")
    .replaceAll(String.fromCharCode(26), "")
    .replace(/^[ \u00a0\ufeff]+/gm, (indent) => indent.replaceAll("\ufeff", "").replaceAll("\u00a0", " "))
    .replace(/(?<=[:-])\u00a0|\u00a0+$/gm, " ");
}

function repeatedKeys(document: Document): { key: string; offset?: number }[] {
  const repeats: { key: string; offset?: number }[] = [];
  visit(document, {
    Map(_, map) {
      const seen = new Set<string>();
      for (const { key } of map.items) {
        if (!isScalar(key) || typeof key.value === "symbol") continue;
        const name = String(key.value);
        if (seen.has(name)) repeats.push({ key: name, offset: key.range?.[0] });
        seen.add(name);
      }
    },
  });
  return repeats;
}

function offsetOf(document: Document, path: ConfigPath): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.findLast(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = pair ? pair.value : marker;
  }
  return offset;
}
