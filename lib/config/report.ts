import { distance } from "fastest-levenshtein";

export type ConfigPath = readonly (string | number)[];

export interface Place {
  file: string;
  line: number;
}

export interface Diagnostic extends Place {
  message: string;
}

export interface Findings {
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

/** Collects what is wrong with one part of the configuration, with the file and line where it is written. */
export interface Report {
  at(...path: ConfigPath): Report;
  error(message: string): void;
  warn(message: string): void;
  /** Reports a name that does not exist, with the nearest one that does. */
  unknown(kind: string, name: string, known: Iterable<string>): void;
  errorCount(): number;
}

export function createReport(findings: Findings, locate: (path: ConfigPath) => Place, path: ConfigPath = []): Report {
  const add = (list: Diagnostic[], text: string): void => {
    list.push({ ...locate(path), message: path.length > 0 ? `${path.join(".")}: ${text}` : text });
  };
  return {
    at: (...more) => createReport(findings, locate, [...path, ...more]),
    error: (message) => add(findings.errors, message),
    warn: (message) => add(findings.warnings, message),
    unknown: (kind, name, known) => add(findings.errors, unknownName(kind, name, known)),
    errorCount: () => findings.errors.length,
  };
}

/** For compiling a part again at run time, after `config check` has had its say. */
export function silentReport(): Report {
  return createReport({ errors: [], warnings: [] }, () => ({ file: "", line: 0 }));
}

export function unknownName(kind: string, name: string, known: Iterable<string>): string {
  const names = [...known];
  const near = nearestName(name, names);
  if (near) return `There is no ${kind} "${name}". Did you mean "${near}"?`;
  const choices = names.length > 0 && names.length <= 30 ? ` Choose from: ${names.join(", ")}.` : "";
  return `There is no ${kind} "${name}".${choices}`;
}

export function nearestName(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 2)) + 1;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function formatDiagnostic({ file, line, message }: Diagnostic): string {
  return `${file}:${line}: ${message}`;
}
