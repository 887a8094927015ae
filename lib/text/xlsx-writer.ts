import { Zip, ZipDeflate } from "fflate";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { inChunks, type OutputColumn, type OutputRows, PLAIN_NUMBER } from "./csv-writer";
import { looksLikeFormula } from "./formula";
import { type Cell, cellText, columnLetters } from "./table";
import { escapeCellText, splitLongCells, toSerial } from "./xlsx-cells";

export const XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/** A sheet's rows, less the header. */
export const XLSX_MOST_ROWS = 1_048_575;

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PART_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const EXACT_DIGITS = 15;

/** Positions in the `cellXfs` list below. */
const STYLE = { header: 1, date: 2, guarded: 3 };
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/><xf xfId="0" numFmtId="14" applyNumberFormat="1"/><xf xfId="0" quotePrefix="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** Streams a workbook of one sheet with a frozen header. It holds no formulas, so text stays text. */
export async function* writeXlsx(columns: OutputColumn[], rows: OutputRows, name: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const addPart = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(fixedParts(name))) addPart(path).push(Buffer.from(DECLARATION + xml), true);
  const sheet = addPart("xl/worksheets/sheet1.xml");
  for await (const chunk of inChunks(sheetXml(columns, rows))) {
    sheet.push(chunk);
    yield* ready.splice(0);
  }
  sheet.push(new Uint8Array(), true);
  zip.end();
  yield* ready;
}

function fixedParts(name: string): Record<string, string> {
  const sheetName = escapeCellText(name.replace(/[\\/?*[\]:']/g, " ").slice(0, 31)).trim() || "Sheet1";
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${PART_TYPE}.${type}+xml"/>`;
  const relations = (targets: Record<string, string>): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
      .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
      .join("")}</Relationships>`;
  return {
    "[Content_Types].xml": [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("workbook.xml", "sheet.main"),
      override("worksheets/sheet1.xml", "worksheet"),
      override("styles.xml", "styles"),
      "</Types>",
    ].join(""),
    "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="${sheetName}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/styles.xml": STYLES,
  };
}

async function* sheetXml(columns: OutputColumn[], rows: OutputRows): AsyncGenerator<string> {
  yield `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">`;
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  yield '<sheetFormatPr defaultColWidth="22" defaultRowHeight="15"/><sheetData><row r="1">';
  yield* columns.map(({ name }, index) => textCell(`${columnLetters(index)}1`, name, STYLE.header));
  yield "</row>";
  let number = 1;
  for await (const cells of rows) {
    if (number > XLSX_MOST_ROWS) throw new AppError("too_large", msg("text.limits.sheet", { limit: XLSX_MOST_ROWS }));
    number += 1;
    const written = splitLongCells(cells.map((cell) => (typeof cell === "object" ? cellText(cell) : cell))).map(
      (cell, index) => cellXml(columnLetters(index) + number, cell, columns[index]?.type),
    );
    yield `<row r="${number}">${written.join("")}</row>`;
  }
  yield "</sheetData></worksheet>";
}

function cellXml(place: string, cell: Cell, type: OutputColumn["type"]): string {
  const text = cellText(cell);
  if (text === "") return "";
  if (typeof cell === "boolean") return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  const isExact = PLAIN_NUMBER.test(text) && text.replace(/\D/g, "").replace(/^0+/, "").length <= EXACT_DIGITS;
  if ((typeof cell === "number" || type === "number") && isExact) return `<c r="${place}"><v>${text}</v></c>`;
  const serial = type === "date" ? toSerial(text) : undefined;
  if (serial) return `<c r="${place}" s="${STYLE.date}"><v>${serial}</v></c>`;
  return textCell(place, text, looksLikeFormula(text) ? STYLE.guarded : 0);
}

function textCell(place: string, text: string, style: number): string {
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeCellText(text)}</t></is></c>`;
}
