import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

const LARGEST_JSON_MB = 25;
const DEEPEST_JSON = 64;

/** The request's body, refused as soon as it passes the limit. */
export async function readBytes(request: Request, limitMb: number): Promise<Buffer> {
  const assertFits = (size: number): void => {
    if (size > limitMb * 2 ** 20) throw new AppError("too_large", msg("errors.bodyTooLarge", { limit: limitMb }));
  };
  assertFits(Number(request.headers.get("content-length")));
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  const next = (): Promise<ReadableStreamReadResult<Uint8Array>> | undefined =>
    reader?.read().catch(() => Promise.reject(new AppError("bad_request", msg("errors.cutOff"))));
  for (let read = await next(); read?.value; read = await next()) {
    assertFits((size += read.value.length));
    chunks.push(read.value);
  }
  return Buffer.concat(chunks);
}

/** No body counts as `{}`. */
export async function readJson(request: Request): Promise<unknown> {
  const text = new TextDecoder().decode(await readBytes(request, LARGEST_JSON_MB));
  let value: unknown;
  try {
    value = JSON.parse(text.trim() || "{}");
  } catch {
    throw new AppError("bad_request", msg("errors.notJson"));
  }
  if (isDeeperThan(value, DEEPEST_JSON))
    throw new AppError("bad_request", msg("errors.tooDeep", { limit: DEEPEST_JSON }));
  return value;
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isDeeperThan(item, levels - 1));
}
