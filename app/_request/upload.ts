import { fileLimit } from "@/lib/files/limit";
import type { Upload } from "@/lib/files/store";
import { readBytes } from "./body";

/** A file that was sent as the whole body of a request. */
export async function readUpload(request: Request, name: string): Promise<Upload> {
  const content = await readBytes(request, Number((fileLimit() / 2 ** 20).toPrecision(4)));
  return { name, content, mediaType: request.headers.get("content-type") ?? undefined };
}
