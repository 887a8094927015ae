import { parseAllDocuments, type YAMLError } from "yaml";

const MOST_REPAIRS = 200;
const LOOKS_LIKE_MAPBENDER = /\b(featureTypes?|dataStores?|schemes|formItems)\s*:/;

/** Each gives the text with one line changed, for the fault that starts at `offset`. */
const REPAIRS: ((text: string, offset: number) => string)[] = [
  expandTabs,
  quoteValue,
  quoteFlowTemplates,
  (text, offset) => indentContinuation(text, offset),
  (text, offset) => indentContinuation(text, text.indexOf("\n", offset) + 1),
];

/**
 * Symfony reads YAML that the standard refuses: values that start with % or @ or hold ": ", and brackets and quotes
 * that go on without indentation. This mends such lines of a Mapbender file, and keeps every line's number.
 */
export function repairSymfonyYaml(original: string): string {
  if (!LOOKS_LIKE_MAPBENDER.test(original)) return original;
  let text = original;
  let fault = firstFault(text);
  for (let round = 0; fault && round < MOST_REPAIRS; round += 1) {
    const repaired = repair(text, fault);
    // What is left is reported as a fault, at its line.
    if (!repaired) return text;
    ({ text, fault } = repaired);
  }
  return text;
}

/** The first repair after which the first fault lies on a later line. */
function repair(before: string, { pos }: YAMLError): { text: string; fault: YAMLError | undefined } | undefined {
  for (const text of REPAIRS.flatMap((mend) => [...new Set(pos)].map((offset) => mend(before, offset)))) {
    if (text === before) continue;
    const fault = firstFault(text);
    if (!fault || lineNumber(text, fault.pos[1]) > lineNumber(before, pos[1])) return { text, fault };
  }
  return undefined;
}

function firstFault(text: string): YAMLError | undefined {
  const documents = parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false, logLevel: "error" });
  return documents.flatMap((document) => document.errors).sort((a, b) => a.pos[0] - b.pos[0])[0];
}

function expandTabs(text: string, offset: number): string {
  return changeLine(text, offset, (line) => line.replace(/^\s+/, (indent) => indent.replaceAll("\t", "    ")));
}

function quoteValue(text: string, offset: number): string {
  return changeLine(text, offset, (line) => {
    const [, start, value] = /^(\s*(?:-\s+)*(?:[\w.-]+\s*:\s+)?)([^\s'"[{|>&*!#].*?)(?:\s+#.*|\s*)$/.exec(line) ?? [];
    return start?.trim() && value ? `${start}'${value.replaceAll("'", "''")}'` : line;
  });
}

function quoteFlowTemplates(text: string, offset: number): string {
  const value = /(?<=[:,[]\s*)([^\s'",:[\]{}]*(?:\$\{\w+\}|%[\w.]+%)(?:\$\{\w+\}|[^'",[\]{}])*?)(?=\s*[,\]}])/g;
  return changeLine(text, offset, (line) => line.replace(value, "'$1'"));
}

/** Moves a line that continues a bracket or a quote to the right of every line before it. */
function indentContinuation(text: string, offset: number): string {
  const before = text.slice(0, text.lastIndexOf("\n", offset - 1) + 1);
  if (!isOpen(before)) return text;
  const depth = Math.max(0, ...(before.slice(-2000).match(/^[ -]+/gm) ?? []).map((indent) => indent.length));
  return changeLine(text, offset, (line) => " ".repeat(depth + 1) + line.trimStart());
}

/** Whether text ends inside brackets or quotes. */
function isOpen(text: string): boolean {
  const fault = firstFault(text);
  return fault !== undefined && /end with a [\]}]|Missing closing/.test(fault.message);
}

function changeLine(text: string, offset: number, change: (line: string) => string): string {
  const start = text.lastIndexOf("\n", offset - 1) + 1;
  const end = text.includes("\n", start) ? text.indexOf("\n", start) : text.length;
  return text.slice(0, start) + change(text.slice(start, end)) + text.slice(end);
}

function lineNumber(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
