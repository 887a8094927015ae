import { distance } from "fastest-levenshtein";
import { type ConfigDocument, isPlainObject } from "@/lib/config/document";
import { type ConfigPath, createReport, type Findings, nearestName, type Report } from "@/lib/config/report";

export interface Reading {
  findings: Findings;
  /** Symfony's container parameters, from every file. `%name%` stands for one. */
  parameters: Map<string, Source>;
}

/** Ignoring a misspelling of one of these would open access. */
export const ACCESS_KEYS = [
  "roles",
  "allowCreate",
  "allowEdit",
  "allowEditData",
  "allowDelete",
  "allowRemove",
  "allowDigitize",
  "filter",
  "filterUser",
  "trackUser",
  "userColumn",
];

/** A value in a Mapbender file that knows where it is written. Its readers forgive what PHP would. */
export class Source {
  constructor(
    readonly value: unknown,
    readonly document: ConfigDocument,
    readonly path: ConfigPath,
    private readonly reading: Reading,
  ) {}

  get report(): Report {
    const locate = (): { file: string; line: number } => ({ file: this.document.file, line: this.line });
    // The way down through an application says nothing, so messages start at the scheme.
    return createReport(this.reading.findings, locate, this.path.slice(this.path.lastIndexOf("schemes") + 1));
  }

  get line(): number {
    return this.document.lineOf(this.path);
  }

  get key(): string {
    return String(this.path.at(-1));
  }

  get given(): boolean {
    return this.value != null;
  }

  get isMap(): boolean {
    return isPlainObject(this.value);
  }

  at(key: string | number): Source {
    const holder = typeof this.value === "object" && this.value !== null ? this.value : {};
    const value: unknown = Object.hasOwn(holder, key) ? (holder as Record<string, unknown>)[key] : undefined;
    const parameter = typeof value === "string" ? this.parameter(/^%([^%\s]+)%$/.exec(value)?.[1]) : undefined;
    return new Source(parameter ?? value, this.document, [...this.path, key], this.reading);
  }

  /** The first of these keys that has a value. */
  first(key: string, ...others: string[]): Source {
    return [key, ...others].map((each) => this.at(each)).find((each) => each.given) ?? this.at(key);
  }

  /** The members of a list or a map, in the order written. */
  members(): Source[] {
    if (Array.isArray(this.value)) return this.value.map((_, at) => this.at(at));
    const keys = isPlainObject(this.value) ? Object.keys(this.value) : [];
    const members = keys.map((key) => this.at(key));
    // JavaScript puts whole-number keys first.
    return keys.some((key) => /^\d+$/.test(key)) ? members.sort((a, b) => a.line - b.line) : members;
  }

  text(): string | undefined {
    if (!this.given || typeof this.value === "object") return undefined;
    return String(this.value).replace(/%([\w.]+)%/g, (whole, name: string) => String(this.parameter(name) ?? whole));
  }

  /** A list of texts, also when only one is written. */
  texts(): string[] {
    return (typeof this.value === "object" ? this.members() : [this]).flatMap((member) => member.text() ?? []);
  }

  number(): number | undefined {
    const number = Number.parseFloat(this.text() ?? "");
    return Number.isFinite(number) ? number : undefined;
  }

  /** A whole number above 0. */
  count(): number | undefined {
    const number = Math.round(this.number() ?? 0);
    return number > 0 ? number : undefined;
  }

  flag(): boolean | undefined {
    return this.given ? !/^(false|no|off|0|)$/i.test(String(this.value)) : undefined;
  }

  /** Warns of every key but those that are `read` or `harmless`. With `guarded`, one near an access key is an error. */
  checkKeys(read: readonly string[], harmless: readonly string[] = [], guarded = false): void {
    for (const member of this.isMap ? this.members() : []) {
      const { key, report } = member;
      if (read.includes(key) || harmless.includes(key)) continue;
      const meant = guarded ? ACCESS_KEYS.find((access) => isNear(key, access)) : undefined;
      const near = nearestName(key, read);
      const hint = near && distance(key.toLowerCase(), near.toLowerCase()) <= 2 ? ` Did you mean "${near}"?` : "";
      if (meant) report.error(`There is no key "${key}". Did you mean "${meant}"? Ignoring it could open access.`);
      else report.warn(`"${key}" has no effect in Switchboard, and is ignored.${hint}`);
    }
  }

  private parameter(name: string | undefined): unknown {
    return name === undefined ? undefined : this.reading.parameters.get(name)?.value;
  }
}

/** Real keys of Mapbender, past or present, that happen to be spelt like an access key. */
const LOOKALIKES = ["files", "rows", "rules", "fields", "folder", "tools", "allowlocate"];

function isNear(key: string, access: string): boolean {
  const plain = key.toLowerCase().replace(/[^a-z]/g, "");
  return !LOOKALIKES.includes(plain) && distance(plain, access.toLowerCase()) <= 2;
}
