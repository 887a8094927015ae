import fs from "node:fs";
import path from "node:path";
import { productPath, settings } from "@/lib/settings/settings";
import { decodeText } from "@/lib/text/decode";
import type { ConfigText } from "./document";
import type { Findings } from "./report";

const LARGEST_FILE_MB = 5;

/** The configuration that ships. The demo's part is stored in the demo's database instead. */
export function builtInFiles(): string[] {
  const demo = productPath("config", "demo") + path.sep;
  return yamlFilesAt(productPath("config")).filter((file) => !file.startsWith(demo));
}

export function siteFiles(): string[] {
  const { configFolder } = settings();
  return configFolder ? yamlFilesAt(configFolder) : [];
}

/** A file itself, or every YAML file below a folder in name order. Hidden files and folders are passed over. */
export function yamlFilesAt(place: string): string[] {
  const found = fs.statSync(place, { throwIfNoEntry: false });
  if (!found) throw new Error(`There is no configuration file or folder at ${place}.`);
  if (!found.isDirectory()) return [place];
  return fs
    .readdirSync(place)
    .filter((name) => !name.startsWith("."))
    .sort()
    .map((name) => path.join(/* turbopackIgnore: true */ place, name))
    .filter((file) => /\.ya?ml$/i.test(file) || fs.statSync(file, { throwIfNoEntry: false })?.isDirectory())
    .flatMap(yamlFilesAt);
}

export function readConfigFiles(files: string[], findings: Findings): ConfigText[] {
  return files.flatMap((file) => {
    const relative = path.relative(process.cwd(), file);
    const place = { file: relative.startsWith("..") ? file : relative, line: 1 };
    try {
      if (fs.statSync(file).size > LARGEST_FILE_MB * 2 ** 20) {
        throw new Error(`The file is larger than the limit of ${LARGEST_FILE_MB} MB.`);
      }
      const { text, encoding, guessed } = decodeText(fs.readFileSync(file));
      if (guessed) findings.warnings.push({ ...place, message: `This is not UTF-8, and was read as ${encoding}.` });
      return [{ file: place.file, text }];
    } catch (error) {
      findings.errors.push({ ...place, message: (error as Error).message });
      return [];
    }
  });
}

/** Changes whenever one of the files does. */
export function fileStamp(files: string[]): string {
  return files.map((file) => `${file} ${fs.statSync(file).mtimeMs} ${fs.statSync(file).size}`).join("\n");
}
