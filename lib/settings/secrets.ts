import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { settings } from "./settings";

const FILES = { secret: "secret", auditKey: "audit-key" } as const;
const known = new Map<string, string>();

/** The secret from the environment, else one that is generated once and kept in the data folder. */
export function secretOf(name: keyof typeof FILES): string {
  const { [name]: given, dataFolder } = settings();
  if (given) return given;
  const file = path.join(/* turbopackIgnore: true */ dataFolder, FILES[name]);
  const secret = known.get(file) ?? readOrCreate(file);
  known.set(file, secret);
  return secret;
}

/** Where a secret comes from, for a message. */
export function sourceOf(name: keyof typeof FILES): string {
  const { [name]: given, dataFolder } = settings();
  return given ? "the environment" : path.join(/* turbopackIgnore: true */ dataFolder, FILES[name]);
}

/** Takes over another site's generated secret, and gives its file. The one that was there is kept beside it. */
export function replaceSecret(name: keyof typeof FILES, secret: string): string {
  const file = path.join(/* turbopackIgnore: true */ settings().dataFolder, FILES[name]);
  if (fs.existsSync(file)) fs.copyFileSync(file, `${file}.replaced-${Date.now()}`);
  fs.writeFileSync(`${file}.new`, `${secret}\n`, { mode: 0o600 });
  fs.renameSync(`${file}.new`, file);
  known.set(file, secret);
  return file;
}

function readOrCreate(file: string): string {
  if (!fs.existsSync(file)) {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    // Linking a finished file means that two processes starting together agree on one whole secret.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, `${randomBytes(32).toString("base64url")}\n`, { mode: 0o600 });
    try {
      fs.linkSync(draft, file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") fs.copyFileSync(draft, file, fs.constants.COPYFILE_EXCL);
    } finally {
      fs.rmSync(draft);
    }
  }
  return fs.readFileSync(file, "utf8").trim();
}
