import { unreadable } from "./limits";
import type { InputFile } from "./table";

/** Takes exact numbers of bytes from a stream, for binary formats. */
export interface ByteCursor {
  take(length: number): Promise<Buffer>;
  atEnd(): Promise<boolean>;
  close(): Promise<void>;
}

export function byteCursor(file: InputFile): ByteCursor {
  const chunks = file.bytes()[Symbol.asyncIterator]();
  let held: Buffer = Buffer.alloc(0);

  async function fill(length: number): Promise<boolean> {
    const parts: Uint8Array[] = [held];
    let size = held.length;
    while (size < length) {
      const next = await chunks.next();
      if (next.done) break;
      parts.push(next.value);
      size += next.value.length;
    }
    if (parts.length > 1) held = Buffer.concat(parts);
    return size >= length;
  }

  return {
    async take(length) {
      if (length < 0 || !(await fill(length))) throw unreadable("damaged", { name: file.name });
      const taken = held.subarray(0, length);
      held = held.subarray(length);
      return taken;
    },
    atEnd: async () => !(await fill(1)),
    close: async () => void (await chunks.return?.()),
  };
}
