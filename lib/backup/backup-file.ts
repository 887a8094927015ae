import { createHash } from "node:crypto";
import fs from "node:fs";
import { pipeline as pipe } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { AppError } from "@/lib/errors/app-error";
import { type MessageValues, msg } from "@/lib/i18n/message";
import { type BackupHeader, FORMAT, FORMAT_VERSION, headerSchema } from "./format";

/** Takes whole lines, each with its line end. */
export type WriteLines = (text: string) => Promise<void>;

const LINE_END = 10;

export function refusal(key: string, values?: MessageValues): AppError {
  return new AppError("invalid", msg(`backup.${key}`, values));
}

/** The file gets its name only when it is whole and on disk, so a failed backup never replaces a good one. */
export async function writeBackupFile<T>(file: string, fill: (write: WriteLines) => Promise<T>): Promise<T> {
  const draft = `${file}.${process.pid}.partial`;
  const handle = await fs.promises.open(draft, "w", 0o600).catch((error: Error) => {
    throw refusal("cannotWrite", { file, reason: error.message });
  });
  const gzip = createGzip({ level: 3 });
  const hash = createHash("sha256");
  const saved = pipeline(gzip, (chunks) => fs.promises.writeFile(handle, chunks));
  // Awaited below. Until then a full disk shows as the failure of the next write.
  saved.catch(() => undefined);
  try {
    const result = await fill(async (text) => {
      hash.update(text);
      await Promise.race([new Promise((resolve) => gzip.write(text, resolve)), saved]);
    });
    gzip.end(`${JSON.stringify({ sha256: hash.digest("hex") })}\n`);
    await saved;
    await handle.sync();
    await fs.promises.rename(draft, file);
    return result;
  } finally {
    gzip.destroy();
    await handle.close();
    await fs.promises.rm(draft, { force: true });
  }
}

/** Reads the whole file and gives its header only if the checksum holds. */
export async function verifyBackupFile(file: string): Promise<BackupHeader> {
  const hash = createHash("sha256");
  let header: BackupHeader | undefined;
  let last: Buffer | undefined;
  for await (const line of backupLines(file)) {
    header ??= parseHeader(file, line);
    if (last) hash.update(last);
    last = line;
  }
  if (!header) throw refusal("notBackup", { file });
  if (String(last).trim() !== JSON.stringify({ sha256: hash.digest("hex") })) throw refusal("damaged", { file });
  return header;
}

/** Every line with its line end, the header and trailer included. */
export async function* backupLines(file: string): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let started = false;
  try {
    const chunks = pipe(fs.createReadStream(file), createGunzip({ chunkSize: 1 << 18 }), () => undefined);
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      if (!started && !String(chunk.subarray(0, 64)).includes(FORMAT)) return;
      started = true;
      let from = 0;
      for (let end = chunk.indexOf(LINE_END); end >= 0; end = chunk.indexOf(LINE_END, from)) {
        yield Buffer.concat([...held, chunk.subarray(from, end + 1)]);
        [held, from] = [[], end + 1];
      }
      held.push(chunk.subarray(from));
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (!code.startsWith("Z_")) throw refusal("cannotRead", { file, reason: message });
    throw refusal(/incorrect header check/.test(message) && !started ? "notBackup" : "damaged", { file });
  }
}

function parseHeader(file: string, line: Buffer): BackupHeader {
  const version = Number(/"version":(\d+)/.exec(String(line.subarray(0, 100)))?.[1]);
  if (version > FORMAT_VERSION) throw refusal("newer");
  try {
    return headerSchema.parse(JSON.parse(String(line)));
  } catch {
    throw refusal("damaged", { file });
  }
}
