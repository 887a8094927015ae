import { isAppError } from "@/lib/errors/app-error";
import { decodeText } from "@/lib/text/decode";
import { htmlText } from "./html-text";
import { EXTRACTION_LIMITS, type ExtractionLimits, type RawText, unreadable } from "./limits";
import { readInSeparateProcess } from "./separate-process";

export interface DocumentFile {
  name: string;
  mediaType?: string;
  content: Uint8Array;
}

export interface ExtractedText {
  /** Paragraphs are separated by an empty line. A scan without a text layer has none. */
  text: string;
  /** The document's own, if it states one. */
  title: string | undefined;
  truncated: boolean;
}

const FORMATS = {
  pdf: { name: /\.pdf$/i, mediaType: /^application\/pdf/ },
  docx: { name: /\.(docx|docm|dotx)$/i, mediaType: /wordprocessingml/ },
  html: { name: /\.x?html?$/i, mediaType: /^(text\/html|application\/xhtml)/ },
  text: { name: /\.(txt|text|md|markdown|csv|tsv|log|json|xml|ya?ml|eml|rst)$/i, mediaType: /^text\/(?!rtf)/ },
};

export type DocumentFormat = keyof typeof FORMATS;

/** By the file's name, or else by its media type. */
export function documentFormat({ name, mediaType = "" }: Omit<DocumentFile, "content">): DocumentFormat | undefined {
  const formats = Object.keys(FORMATS) as DocumentFormat[];
  return (
    formats.find((format) => FORMATS[format].name.test(name)) ??
    formats.find((format) => FORMATS[format].mediaType.test(mediaType))
  );
}

/** The text of a PDF, Word, HTML or text file. An `invalid` error says why a file cannot be read. */
export async function extractText(
  file: DocumentFile,
  { signal, ...own }: Partial<ExtractionLimits> & { signal?: AbortSignal } = {},
): Promise<ExtractedText> {
  const limits = { ...EXTRACTION_LIMITS, ...own };
  const raw = await readRaw(file, limits, signal);
  const text = storable(raw.text.slice(0, limits.characters))
    .replace(/\r\n?/g, "\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
  const title = storable(raw.title?.slice(0, 500) ?? "").replace(/\s+/g, " ");
  return { text, title: title.trim() || undefined, truncated: raw.text.length > limits.characters };
}

async function readRaw(file: DocumentFile, limits: ExtractionLimits, signal?: AbortSignal): Promise<RawText> {
  const format = documentFormat(file);
  if (!format) throw unreadable("unsupported");
  if (format === "pdf" || format === "docx") return readInSeparateProcess(format, file.content, limits, signal);
  const text = decode(file.content);
  return format === "html" ? htmlText(text, limits) : { text };
}

function decode(content: Uint8Array): string {
  try {
    return decodeText(content).text;
  } catch (error) {
    throw isAppError(error) ? unreadable("damaged") : error;
  }
}

function storable(text: string): string {
  return text.replaceAll("\0", "").toWellFormed();
}
