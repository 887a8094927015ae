import path from "node:path";
import { READ_LIMITS, tooLarge, unreadable } from "./limits";
import type { InputFile } from "./table";
import { unescapeCellText } from "./xlsx-cells";
import { type Attributes, parseXml, type XmlHandlers } from "./xml";

/** What a number's format makes of it: a date, a time of day, or a code whose digits fill the zeros of a mask. */
export type NumberStyle = "date" | "time" | { mask: string } | undefined;

export interface Workbook {
  sheets: { name: string; hidden: boolean; file: InputFile }[];
  sharedTexts: string[];
  styles: NumberStyle[];
  /** Days to add to a date, for workbooks that count from 1904. */
  dayOffset: number;
}

export const WORKBOOK_PART = "xl/workbook.xml";
const DAYS_FROM_1900_TO_1904 = 1462;

export async function openWorkbook(parts: InputFile[]): Promise<Workbook> {
  const part = (name: string): InputFile | undefined => parts.find((file) => file.name === name);
  const relations = await elements(part("xl/_rels/workbook.xml.rels"), "Relationship");
  const target = (relation: Attributes | undefined): InputFile | undefined =>
    relation?.Target ? part(path.posix.resolve("/xl", relation.Target).slice(1)) : undefined;
  const partOfType = (type: string): InputFile | undefined =>
    target(relations.find((relation) => relation.Type?.endsWith(`/${type}`)));

  const sheets = (await elements(part(WORKBOOK_PART), "sheet")).flatMap((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(":id"))?.[1];
    const file = target(relations.find((relation) => relation.Id === id && relation.Type?.endsWith("/worksheet")));
    return file ? [{ name: sheet.name ?? "", hidden: /hidden/i.test(sheet.state ?? ""), file }] : [];
  });
  if (sheets.length === 0) throw unreadable("damaged", { name: WORKBOOK_PART });
  const [properties] = await elements(part(WORKBOOK_PART), "workbookPr");
  return {
    sheets,
    sharedTexts: await readSharedTexts(partOfType("sharedStrings")),
    styles: await readStyles(partOfType("styles")),
    dayOffset: /^(1|true)$/.test(properties?.date1904 ?? "") ? DAYS_FROM_1900_TO_1904 : 0,
  };
}

/** Collects the `t` runs of a rich text, leaving out the pronunciation guides of East Asian text. */
export function richTextCollector(): Required<XmlHandlers> & { take(): string } {
  let collected = "";
  let inRun = false;
  let inGuide = false;
  return {
    open(name) {
      inRun = name === "t";
      inGuide ||= name === "rPh";
    },
    text(text) {
      if (inRun && !inGuide) collected += text;
    },
    close(name) {
      inRun = false;
      if (name === "rPh") inGuide = false;
    },
    take() {
      const text = unescapeCellText(collected);
      collected = "";
      return text;
    },
  };
}

async function readSharedTexts(file: InputFile | undefined): Promise<string[]> {
  if (!file) return [];
  if (file.size > READ_LIMITS.sharedTextBytes) throw tooLarge("sharedTextBytes");
  const texts: string[] = [];
  const collector = richTextCollector();
  await parseXml(file, {
    ...collector,
    close(name) {
      collector.close(name);
      if (name === "si") texts.push(collector.take());
    },
  });
  return texts;
}

async function readStyles(file: InputFile | undefined): Promise<NumberStyle[]> {
  if (!file) return [];
  const codes = new Map<string | undefined, string | undefined>();
  const styles: NumberStyle[] = [];
  let list = "";
  await parseXml(file, {
    open(name, { numFmtId, formatCode }) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(numFmtId, formatCode);
      if (name === "xf" && list === "cellXfs") styles.push(numberStyle(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return styles;
}

function numberStyle(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if ((id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "date";
    return (id >= 18 && id <= 21) || id === 45 || id === 47 ? "time" : undefined;
  }
  // A bare point or slash would make a decimal or a fraction of it.
  if (/^(?:[0() -]|\\[-() ./]|"[-() ./]+")+$/.test(code) && /0.*0/.test(code))
    return { mask: code.replace(/[\\"]/g, "") };
  if (/\[[hms]+\]/i.test(code)) return undefined;
  const signs = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (/[dy]|mmm/i.test(signs)) return "date";
  return /[hs]/i.test(signs) ? "time" : undefined;
}

async function elements(file: InputFile | undefined, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  if (file) await parseXml(file, { open: (name, attributes) => void (name === wanted && found.push(attributes)) });
  return found;
}
