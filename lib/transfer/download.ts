import type { ExportFile } from "./export-file";

export function downloadResponse({ fileName, mediaType, chunks }: ExportFile): Response {
  const disposition = `attachment; filename="${fileName.replace(/[^\w.-]/g, "_")}"`;
  return streamedResponse(chunks, { "content-type": mediaType, "content-disposition": disposition });
}

/** Reads the next chunk only when the client has taken the last one. */
export function streamedResponse(chunks: AsyncIterable<Uint8Array>, headers: Record<string, string>): Response {
  const iterator = chunks[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
  return new Response(body, { headers: { "cache-control": "private, no-store", ...headers } });
}
