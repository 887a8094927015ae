import path from "node:path";

const OFFICE = "application/vnd.openxmlformats-officedocument";
export const UNKNOWN_TYPE = "application/octet-stream";

/** Pictures that a browser shows without running anything, by their first bytes read as Latin-1. */
const PICTURES: Record<string, RegExp> = {
  "image/png": /^\x89PNG\r\n/,
  "image/jpeg": /^\xff\xd8\xff/,
  "image/gif": /^GIF8[79]a/,
  "image/webp": /^RIFF.{4}WEBP/s,
  "image/avif": /^.{4}ftypavif/s,
};

const BY_EXTENSION: Record<string, string> = {
  ".pdf": "application/pdf",
  ".txt": "text/plain",
  ".md": "text/markdown",
  ".csv": "text/csv",
  ".htm": "text/html",
  ".html": "text/html",
  ".json": "application/json",
  ".zip": "application/zip",
  ".svg": "image/svg+xml",
  ".docx": `${OFFICE}.wordprocessingml.document`,
  ".xlsx": `${OFFICE}.spreadsheetml.sheet`,
  ".pptx": `${OFFICE}.presentationml.presentation`,
};

/** A file counts as a picture only when its bytes say so, whatever its name or its sender claims. */
export function mediaTypeOf(name: string, content: Uint8Array, claimed = ""): string {
  const start = Buffer.from(content.subarray(0, 16)).toString("latin1");
  const picture = Object.keys(PICTURES).find((type) => PICTURES[type]?.test(start));
  const type = /^[\w.+-]{1,100}\/[\w.+-]{1,100}/.exec(claimed.toLowerCase())?.[0];
  const believable = type && !isPicture(type) && type !== "application/x-www-form-urlencoded" ? type : UNKNOWN_TYPE;
  return picture ?? BY_EXTENSION[path.extname(name).toLowerCase()] ?? believable;
}

export function isPicture(mediaType: string): boolean {
  return Object.hasOwn(PICTURES, mediaType);
}

/** `accept` is written as in HTML: `image/*, .pdf, text/csv`. */
export function isAccepted(accept: string | undefined, name: string, mediaType: string): boolean {
  const kinds = accept?.toLowerCase().match(/[^\s,]+/g) ?? ["*/*"];
  return kinds.some((kind) =>
    kind.startsWith(".")
      ? name.toLowerCase().endsWith(kind)
      : ["*/*", mediaType, mediaType.replace(/\/.*/, "/*")].includes(kind),
  );
}
