import mammoth from "mammoth";
import type { RawText } from "./limits";

/** The parts of mammoth's document tree that hold text. */
interface WordElement {
  type: string;
  value?: string;
  styleId?: string | null;
  styleName?: string | null;
  children?: WordElement[];
}

interface WordDocument extends WordElement {
  notes: { resolve(reference: WordElement): { body: WordElement[] } | null };
}

const ENDINGS: Record<string, string> = { paragraph: "\n\n", break: "\n", tab: "\t" };
const TITLE_STYLE = /^(title|heading ?1)$/i;

/**
 * A Word document's text with its footnotes after it, and its opening title or heading. mammoth's own raw text joins
 * the words around a line break and leaves out the notes, so this reads its tree.
 */
export async function wordText(content: Uint8Array): Promise<RawText> {
  let found: RawText = { text: "" };
  const transformDocument = (document: WordDocument): WordDocument => {
    found = readTree(document);
    // Nothing is left to be turned into HTML.
    return { ...document, children: [] };
  };
  await mammoth.convertToHtml({ buffer: Buffer.from(content) }, { transformDocument, includeEmbeddedStyleMap: false });
  return found;
}

function readTree(document: WordDocument): RawText {
  const references: WordElement[] = [];
  const textOf = (element: WordElement): string => {
    if (element.type === "noteReference") references.push(element);
    if (element.type === "text") return element.value ?? "";
    return (element.children ?? []).map(textOf).join("") + (ENDINGS[element.type] ?? "");
  };
  const blocks = (document.children ?? []).map((element) => ({ element, text: textOf(element) }));
  const notes = [...references].flatMap((reference) => document.notes.resolve(reference)?.body ?? []).map(textOf);
  const opening = blocks.find(({ text }) => text.trim() !== "");
  const isTitle = TITLE_STYLE.test(opening?.element.styleName ?? opening?.element.styleId ?? "");
  return { text: [...blocks.map(({ text }) => text), ...notes].join(""), title: isTitle ? opening?.text : undefined };
}
