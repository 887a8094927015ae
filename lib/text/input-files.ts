import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import { firstOf, type InputFile } from "./table";
import { withZipFiles } from "./zip-files";

/** Files that operating systems and office programs leave beside a user's own. */
const CLUTTER = /(^|\/)(\.[^/]*|__MACOSX|~\$[^/]*|thumbs\.db|desktop\.ini)(\/|$)/i;
const SHAPEFILE_PART = /\.(shp|dbf|prj|cpg)$/i;
const ZIP_SIGNATURE = "PK\x03\x04";

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Lends out what the paths hold: the files themselves, the files below a folder, or the parts of one zip file. */
export async function withInputFiles<T>(paths: string[], work: (files: InputFile[]) => Promise<T>): Promise<T> {
  const [only] = paths.length === 1 ? paths : [];
  const status = only === undefined ? undefined : statusOf(only);
  if (only !== undefined && !status?.isFile() && !status?.isDirectory()) {
    return withTemporaryFile(path.basename(only), fs.createReadStream(only), (copy) => withInputFiles([copy], work));
  }
  const files = paths.flatMap(filesAt);
  if (files.length > READ_LIMITS.files) throw tooLarge("files");
  if (files.reduce((sum, file) => sum + file.size, 0) > READ_LIMITS.fileBytes) throw tooLarge("fileBytes");
  const [first] = files;
  if (only === undefined || !first || !status?.isFile() || !(await isArchive(first))) return work(files);
  return withZipFiles(only, first.name, (parts) => work(parts.filter((part) => !CLUTTER.test(part.name))));
}

/** Readers go through their file more than once, so a stream is kept on disk for as long as `work` runs. */
export async function withTemporaryFile<T>(
  name: string,
  chunks: Chunks,
  work: (path: string) => Promise<T>,
): Promise<T> {
  const folder = await fs.promises.mkdtemp(path.join(os.tmpdir(), "switchboard-"));
  try {
    const file = path.join(
      /* turbopackIgnore: true */ folder,
      name.replace(/[\\/\0]|^\.+$/g, "_").slice(-80) || "file",
    );
    await pipeline(withinLimit(chunks), fs.createWriteStream(file));
    return await work(file);
  } finally {
    await fs.promises.rm(folder, { recursive: true, force: true });
  }
}

async function* withinLimit(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > READ_LIMITS.fileBytes) throw tooLarge("fileBytes");
    yield chunk;
  }
}

function filesAt(place: string): InputFile[] {
  if (statusOf(place).isDirectory()) return filesBelow(place, "");
  if (!/\.shp$/i.test(place)) return [diskFile(path.dirname(place), path.basename(place))];
  const { dir, name: layer } = path.parse(path.resolve(/* turbopackIgnore: true */ place));
  const parts = fs.readdirSync(dir).filter((name) => path.parse(name).name === layer && SHAPEFILE_PART.test(name));
  return parts.map((name) => diskFile(dir, name));
}

function filesBelow(root: string, folder: string): InputFile[] {
  const entries = fs.readdirSync(path.join(/* turbopackIgnore: true */ root, folder), { withFileTypes: true });
  return entries
    .filter((entry) => !CLUTTER.test(entry.name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const name = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(root, name);
      const target = fs.statSync(path.join(/* turbopackIgnore: true */ root, name), { throwIfNoEntry: false });
      return target?.isFile() ? [diskFile(root, name)] : [];
    });
}

function diskFile(root: string, name: string): InputFile {
  const file = path.join(/* turbopackIgnore: true */ root, name);
  return { name, size: statusOf(file).size, bytes: () => fs.createReadStream(file) };
}

function statusOf(file: string): fs.Stats {
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return fs.statSync(file);
  } catch (error) {
    throw unreadable((error as NodeJS.ErrnoException).code === "ENOENT" ? "noFile" : "noAccess", { name: file });
  }
}

/** A Word document is a zip file too, but is read as a whole. */
async function isArchive(file: InputFile): Promise<boolean> {
  const [start = []] = await firstOf(file.bytes(), 1);
  return Buffer.from(start).toString("latin1", 0, 4) === ZIP_SIGNATURE && !/\.docx$/i.test(file.name);
}
