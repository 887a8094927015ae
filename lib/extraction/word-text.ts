import { strFromU8, unzipSync } from "fflate";
import mammoth from "mammoth";
import { SaxesParser } from "saxes";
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
 * A Word document's text with its footnotes, page headers and footers after it, and its opening title or heading. mammoth's own raw text joins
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
  return { ...found, text: found.text + marginTexts(content).join("\n\n") };
}

/** mammoth does not read these. A form's number often stands only there. Each is given once. */
function marginTexts(content: Uint8Array): string[] {
  const parts = unzipSync(content, { filter: ({ name }) => /^word\/(header|footer)\d*\.xml$/.test(name) });
  const texts = Object.values(parts).map((part) => {
    let [text, inText] = ["", false];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name }) => void (inText = name === "w:t"));
    parser.on("text", (piece) => void (text += inText ? piece : ""));
    parser.on("closetag", ({ name }) => {
      text += ["w:p", "w:br", "w:tab"].includes(name) ? " " : "";
      inText = false;
    });
    // A flaw in a margin must not cost the body.
    parser.on("error", () => undefined);
    parser.write(strFromU8(part)).close();
    return text.replace(/\s+/g, " ").trim();
  });
  return [...new Set(texts)].filter(Boolean);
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
