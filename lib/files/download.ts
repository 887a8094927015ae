import type { Actor } from "@/lib/access/actor";
import type { Entity } from "@/lib/model/entity";
import { contentChunks } from "./content";
import { readFromFolder } from "./folder";
import { isPicture, mediaTypeOf, UNKNOWN_TYPE } from "./media-type";
import { type FileInfo, listFiles } from "./read";

/** Streams a file from the database. */
export function fileResponse(file: FileInfo): Response {
  const chunks = contentChunks(file.id);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await chunks.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  return inertResponse(file, body);
}

/** The file that a field names: the stored one, else the one in the field's folder. */
export async function fieldFileResponse(
  actor: Actor,
  entity: Entity,
  recordId: string,
  field: string,
): Promise<Response> {
  const stored = (await listFiles(actor, entity, recordId)).find((file) => file.field === field);
  if (stored) return fileResponse(stored);
  const { name, content } = await readFromFolder(actor, entity, recordId, field);
  return inertResponse({ name, size: content.length, mediaType: mediaTypeOf(name, content) }, new Uint8Array(content));
}

/** Pictures are shown. Everything else is a download of no particular type, which a browser never runs. */
function inertResponse(file: Pick<FileInfo, "name" | "size" | "mediaType">, body: BodyInit): Response {
  const picture = isPicture(file.mediaType);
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
