import path from "node:path";
import { parse as parseYaml } from "yaml";
import { isAppError } from "@/lib/errors/app-error";
import { extractText } from "@/lib/extraction/extract-text";
import { msg } from "@/lib/i18n/message";
import { MEGABYTE } from "@/lib/text/limits";
import { type InputFile, type Table, type TableRow, wholeFile } from "@/lib/text/table";
import { WORKBOOK_PART } from "@/lib/text/xlsx-workbook";

const COLUMNS = ["id", "title", "text", "folder"];
const DOCUMENT = /\.(pdf|docx|md|markdown)$/i;
/** These count as documents only among others, since one alone is more likely a table. */
const PLAIN_DOCUMENT = /\.(txt|html?)$/i;
const TABLE = /\.(shp|csv|tsv|jsonl?|geojson)$/i;
const ACCOMPANYING = /(^|\/)(read_?me|licen[cs]e|metadata|changelog|codebook|terms|notice)[^/]*$/i;
const FRONT_MATTER = /^---[ \t]*\n([^]*?)\n(?:---|\.\.\.)\s*(?:\n|$)/;
const TOML_FRONT_MATTER = /^\+\+\+[ \t]*\n([^]*?)\n\+\+\+\s*(?:\n|$)/;
const OPENING_COMMENT = /^\s*<!--[^]*?-->/;
const HEADING = /^\s*(?:# +(.+?)[ #]*|(.+)\n=+[ \t]*)(?:\n|$)/;
/** What word processors put where the author gave no title. */
const NO_TITLE = /^(untitled|document\d*|microsoft (word|powerpoint) - .*|.*\.(docx?|pdf|odt|indd|dvi))$/i;

/** A table that comes with a README and a licence is still a table. */
export function areDocuments(files: InputFile[]): boolean {
  if (files.some(({ name }) => name === WORKBOOK_PART || /\.shp$/i.test(name))) return false;
  const tables = files.filter(({ name }) => TABLE.test(name)).length;
  const documents = files.filter(({ name }) => DOCUMENT.test(name) || (files.length > 1 && PLAIN_DOCUMENT.test(name)));
  return documents.filter(({ name }) => tables === 0 || !ACCOMPANYING.test(name)).length > tables;
}

/** One row for each document. Its path is its id, so importing the folder again updates the same records. */
export function readDocuments(files: InputFile[], largestFile: number): Table {
  const isDocument = ({ name }: InputFile): boolean => DOCUMENT.test(name) || PLAIN_DOCUMENT.test(name);
  const documents = files.filter(isDocument);
  const others = files.filter((file) => !isDocument(file)).map(({ name }) => name);
  const names = others.slice(0, 10).join(", ");
  return {
    format: "documents",
    columns: COLUMNS,
    rowCount: documents.length,
    cellsOf: (index) =>
      COLUMNS[index] === "folder" ? documents.map(({ name }) => path.posix.parse(name.normalize()).dir) : undefined,
    async *rows() {
      for (const [index, file] of documents.entries())
        yield { number: index + 1, ...(await readDocument(file, largestFile)) };
    },
    notes: others.length > 0 ? [msg("transfer.notes.notDocuments", { count: others.length, names })] : [],
    pointIsDecimal: true,
  };
}

async function readDocument(file: InputFile, largestFile: number): Promise<Omit<TableRow, "number">> {
  const id = file.name.normalize();
  const { dir, name, ext } = path.posix.parse(id);
  if (file.size > largestFile) {
    return { cells: [id], fault: msg("transfer.problems.largeDocument", { limit: largestFile / MEGABYTE }) };
  }
  try {
    const extracted = await extractText({ name: file.name, content: await wholeFile(file) });
    const { title, text } = /^\.(md|markdown)$/i.test(ext) ? splitMarkdown(extracted.text) : extracted;
    const ownTitle = title && !NO_TITLE.test(title) ? title : name.replace(/[_-]+/g, " ").trim();
    return { cells: [id, ownTitle || id, text, dir], file };
  } catch (error) {
    if (!isAppError(error, "invalid")) throw error;
    return { cells: [id], fault: error.text };
  }
}

/** The title is that of the front matter, or else the opening heading. Neither stays in the text. */
function splitMarkdown(markdown: string): { title: string | undefined; text: string } {
  const front = frontMatter(markdown);
  const body = markdown.slice(front?.length).replace(OPENING_COMMENT, "");
  const [line = "", hashed, underlined] = HEADING.exec(body) ?? [];
  const heading = (hashed ?? underlined)?.replace(/(\*\*|`)(.+?)\1/g, "$2").trim();
  const title = front?.title ?? heading;
  return { title, text: (title === heading ? body.slice(line.length) : body).trim() };
}

function frontMatter(markdown: string): { length: number; title: string | undefined } | undefined {
  const [tomlBlock, toml = ""] = TOML_FRONT_MATTER.exec(markdown) ?? [];
  if (tomlBlock) return { length: tomlBlock.length, title: /^title *= *(["'])(.+)\1/im.exec(toml)?.[2] };
  const [block = "", yaml = ""] = FRONT_MATTER.exec(markdown) ?? [];
  try {
    const settings: unknown = parseYaml(yaml, { schema: "failsafe", logLevel: "error" });
    if (typeof settings !== "object" || settings === null) return undefined;
    const [, title] = Object.entries(settings).find(([key]) => key.toLowerCase() === "title") ?? [];
    return { length: block.length, title: typeof title === "string" ? title : undefined };
  } catch {
    return undefined;
  }
}
