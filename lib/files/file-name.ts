import path from "node:path";

export const LONGEST_NAME = 255;

/** Without folders, control characters, or the marks that make `gpj.exe` read as `exe.jpg`. */
export function cleanFileName(given: string): string {
  const last = given.split(/[\\/]/).at(-1) ?? "";
  const name = last.toWellFormed().normalize("NFC");
  return name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "").trim() || "file";
}

/** `plan.pdf`, else `plan (2).pdf` and so on, shortened before the extension where it must be. */
export function freeName(name: string, taken: ReadonlySet<string>, longest = LONGEST_NAME): string {
  const extension = path.extname(name).length <= 12 ? path.extname(name) : "";
  const stem = [...name.slice(0, name.length - extension.length)];
  for (let copy = 1; ; copy++) {
    const ending = (copy > 1 ? ` (${copy})` : "") + extension;
    const candidate = stem.slice(0, Math.max(1, longest - ending.length)).join("") + ending;
    if (!taken.has(candidate)) return candidate;
  }
}
