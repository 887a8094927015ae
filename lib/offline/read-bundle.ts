import { type Bundle, type BundleUpdate, checksumOf, FORMAT, revisionOf } from "@/lib/bundles/format";
import { DeviceFailure } from "./protocol";

/** Above the largest bundle that a server makes, and below the longest text that a browser can hold. */
const MOST_BYTES = 450 * 2 ** 20;

/** Unpacks and verifies a bundle or an update. Some browsers unpack a file when they save it, so plain JSON is read too. */
export async function readBundle(file: Blob): Promise<Bundle | BundleUpdate> {
  const parsed = parse(await unpack(file));
  if (parsed.version > FORMAT.version) throw new DeviceFailure("newer");
  if (!(await isIntact(parsed).catch(() => false))) throw new DeviceFailure("corrupt");
  return parsed;
}

async function unpack(file: Blob): Promise<string> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  if (!isPacked && first !== "{".charCodeAt(0)) throw new DeviceFailure("foreign");
  let bytes = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) => ((bytes += chunk.length) > MOST_BYTES ? stream.error() : stream.enqueue(chunk)),
  });
  const stream = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return new Response(stream.pipeThrough(limit)).text().catch(() => {
    throw new DeviceFailure(bytes > MOST_BYTES ? "foreign" : "corrupt");
  });
}

function parse(text: string): Bundle | BundleUpdate {
  let parsed: Bundle | BundleUpdate | null;
  try {
    parsed = JSON.parse(text) as typeof parsed;
  } catch {
    throw new DeviceFailure(text.slice(0, 100).includes(FORMAT.bundle) ? "corrupt" : "foreign");
  }
  if (parsed?.format !== FORMAT.bundle && parsed?.format !== FORMAT.update) throw new DeviceFailure("foreign");
  return parsed;
}

async function isIntact(file: Bundle | BundleUpdate): Promise<boolean> {
  if (file.format === FORMAT.update)
    return file.checksum === (await checksumOf(JSON.stringify([file.records, file.removed])));
  let checksums = "";
  for (const shard of file.shards) checksums += await checksumOf(JSON.stringify(shard));
  const records = file.shards.flatMap((shard) => shard.records);
  return file.checksum === (await checksumOf(checksums)) && file.revision === (await revisionOf(file.layout, records));
}
