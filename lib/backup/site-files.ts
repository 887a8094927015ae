import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { settings } from "@/lib/settings/settings";

/** By relative path, in base 64. */
export type SiteFiles = Record<string, string>;

const SITE_FILE = /^(?!(.*[\\/])?\.).*\.(ya?ml|sld)$/i;

/** The YAML files and map styles of SWITCHBOARD_CONFIG. */
export function readSiteFiles(): SiteFiles {
  const { configFolder } = settings();
  if (!configFolder || !fs.existsSync(configFolder)) return {};
  const names = fs
    .readdirSync(configFolder, { recursive: true, encoding: "utf8" })
    .filter((name) => SITE_FILE.test(name));
  return Object.fromEntries(
    names.map((name) => [
      name.replaceAll(path.sep, "/"),
      fs.readFileSync(path.join(/* turbopackIgnore: true */ configFolder, name), "base64"),
    ]),
  );
}

/**
 * Writes the saved files to a folder of their own and gives its path, unless the site has the same ones already.
 * SWITCHBOARD_CONFIG itself is never written to: it is often a checkout, or read-only.
 */
export function restoreSiteFiles(saved: SiteFiles): string | undefined {
  if (Object.keys(saved).length === 0 || isDeepStrictEqual(saved, readSiteFiles())) return undefined;
  const { dataFolder } = settings();
  fs.mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const folder = fs.mkdtempSync(path.join(/* turbopackIgnore: true */ dataFolder, "restored-config-"));
  for (const [name, content] of Object.entries(saved)) {
    // Resolved against a root first, so that no name leads out of the folder.
    const file = path.join(/* turbopackIgnore: true */ folder, path.posix.resolve("/", name.replaceAll("\\", "/")));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, "base64");
  }
  return folder;
}
