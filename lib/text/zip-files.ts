import { isUtf8 } from "node:buffer";
import { promisify } from "node:util";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { isAppError } from "@/lib/errors/app-error";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import type { InputFile } from "./table";

const openZip = promisify<string, Options, ZipFile>(yauzl.open);

/** Lends out the files inside a zip file. Nothing is unpacked to disk, and no part may outgrow the size it states. */
export async function withZipFiles<T>(
  path: string,
  name: string,
  work: (files: InputFile[]) => Promise<T>,
): Promise<T> {
  const damaged = (error: unknown): never => {
    throw isAppError(error) ? error : unreadable("damaged", { name });
  };
  const zip = await openZip(path, { autoClose: false, lazyEntries: true }).catch(damaged);
  try {
    if (zip.entryCount > READ_LIMITS.files) throw tooLarge("files");
    const entries = (await listEntries(zip).catch(damaged)).filter((entry) => !entry.fileName.endsWith("/"));
    assertUnpackable(entries);
    return await work(
      entries.map((entry) => ({
        name: nameOf(entry),
        size: entry.uncompressedSize,
        async *bytes() {
          try {
            yield* (await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(
              entry,
            )) as AsyncIterable<Buffer>;
          } catch (error) {
            damaged(error);
          }
        },
      })),
    );
  } finally {
    zip.close();
  }
}

/** Some Windows programs put the real name there, and yauzl reads it. */
const UNICODE_PATH_FIELD = 0x7075;

/** macOS and Linux write names as UTF-8 without saying so, and the format's default is an old DOS code page. */
function nameOf({ fileName, fileNameRaw, extraFields }: Entry): string {
  const isStandIn = extraFields.some(({ id }) => id === UNICODE_PATH_FIELD);
  return !isStandIn && isUtf8(fileNameRaw) ? fileNameRaw.toString().replaceAll("\\", "/") : fileName;
}

function listEntries(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on("error", reject);
    zip.on("end", () => resolve(entries));
    zip.on("entry", (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

function assertUnpackable(entries: Entry[]): void {
  if (entries.some((entry) => entry.isEncrypted())) throw unreadable("encrypted");
  const unpacked = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  const packed = entries.reduce((sum, entry) => sum + entry.compressedSize, 0);
  if (unpacked > READ_LIMITS.unpackedBytes) throw tooLarge("unpackedBytes");
  if (unpacked > READ_LIMITS.rowBytes && unpacked > packed * READ_LIMITS.packingRatio) throw tooLarge("packingRatio");
}
