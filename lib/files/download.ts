import { contentChunks } from "./content";
import { isPicture, UNKNOWN_TYPE } from "./media-type";
import type { FileInfo } from "./read";

/** Pictures are shown. Everything else is a download of no particular type, which a browser never runs. */
export function fileResponse(file: FileInfo): Response {
  const picture = isPicture(file.mediaType);
  const chunks = contentChunks(file.id);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await chunks.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  const plainName = file.name.replace(/[^\w .()-]/g, "_");
  const encodedName = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return new Response(body, {
    headers: {
      "content-type": picture ? file.mediaType : UNKNOWN_TYPE,
      "content-length": String(file.size),
      "content-disposition": `${picture ? "inline" : "attachment"}; filename="${plainName}"; filename*=UTF-8''${encodedName}`,
      "content-security-policy": "default-src 'none'; sandbox",
      "x-content-type-options": "nosniff",
      "cache-control": "private, no-store",
    },
  });
}
