import path from "node:path";
import iconv from "iconv-lite";
import { msg } from "@/lib/i18n/message";
import { dbfColumns, dbfRecords, dbfText } from "./dbf-records";
import { decodeText, detectEncoding } from "./decode";
import { unreadable } from "./limits";
import { readShapes } from "./shp-shapes";
import { firstOf, type InputFile, type ReadOptions, type Table, type TableRow } from "./table";

/** Reads one layer from the files of a Shapefile: shapes, attributes, projection and code page. */
export async function readShapefile(files: InputFile[], options: ReadOptions): Promise<Table> {
  const layers = files.filter((file) => /\.shp$/i.test(file.name));
  const layerName = (file: InputFile): string => path.posix.parse(file.name).name;
  const names = layers.map(layerName);
  const shapes = layers.find((file) => !options.sheet || layerName(file).toLowerCase() === options.sheet.toLowerCase());
  if (!shapes) throw unreadable("noSheet", { name: options.sheet ?? "", names: names.join(", ") });
  const sibling = (extension: string): InputFile | undefined =>
    files.find((file) => file.name.toLowerCase() === shapes.name.toLowerCase().replace(/shp$/, extension));
  const attributes = sibling("dbf");
  if (!attributes) throw unreadable("noDbf", { name: shapes.name });

  const { encoding, guessed } = await encodingOf(
    attributes,
    options.encoding,
    codePage(await smallText(sibling("cpg"))),
  );
  const chosen = layerName(shapes);
  return {
    format: "shapefile",
    columns: [...(await dbfColumns(attributes, encoding)), "geometry"],
    rows: () => features(shapes, attributes, encoding),
    notes: [
      ...(layers.length > 1 && !options.sheet
        ? [msg("text.notes.sheet", { name: chosen, names: names.join(", ") })]
        : []),
      ...(guessed ? [msg("text.notes.encoding", { encoding })] : []),
    ],
    pointIsDecimal: true,
    projection: await smallText(sibling("prj")),
    sheets: { names, chosen },
  };
}

async function encodingOf(
  attributes: InputFile,
  chosen: string | undefined,
  declared: string | undefined,
): Promise<{ encoding: string; guessed: boolean }> {
  const detect = (): ReturnType<typeof encodingOf> => detectEncoding(() => dbfText(attributes), chosen);
  const stated = chosen ?? declared;
  if (!stated || !iconv.encodingExists(stated)) return detect();
  const asStated = { encoding: stated, guessed: false };
  // Programs write UTF-8 into the .cpg file of a table that they never converted. Stray bytes in real UTF-8 are
  // letters that a field's width cut in two.
  return !chosen && /^utf-?8$/i.test(stated) ? detect().catch(() => asStated) : asStated;
}

async function* features(shapes: InputFile, attributes: InputFile, encoding: string): AsyncGenerator<TableRow> {
  const geometries = readShapes(shapes);
  const mismatch = (): Error => unreadable("shapeCount", { name: shapes.name });
  let number = 0;
  try {
    for await (const cells of dbfRecords(attributes, encoding)) {
      const geometry = await geometries.next();
      if (geometry.done) throw mismatch();
      number += 1;
      if (cells) yield { number, cells: [...cells, geometry.value] };
    }
    if (!(await geometries.next()).done) throw mismatch();
  } finally {
    await geometries.return(undefined);
  }
}

/** A .cpg file says `UTF-8`, `1252`, `ANSI 1252` or `88591`. */
function codePage(text: string | undefined): string | undefined {
  return text
    ?.replace(/^(ansi|oem)\s*/i, "")
    .replace(/^65001$/, "utf-8")
    .replace(/^8859-?(\d+)$/, "iso-8859-$1");
}

async function smallText(file: InputFile | undefined): Promise<string | undefined> {
  const [start] = file ? await firstOf(file.bytes(), 1) : [];
  return (start && decodeText(start).text.trim()) || undefined;
}
