import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { writeCsv } from "@/lib/text/csv-writer";
import { withInputFiles } from "@/lib/text/input-files";
import { jsonItems } from "@/lib/text/json-items";
import { readTable } from "@/lib/text/read-table";
import { firstOf } from "@/lib/text/table";
import { writeXlsx } from "@/lib/text/xlsx-writer";
import { collect, dbfOf, scratchFiles, shpOf, zipOf } from "../support/files.js";

const save = scratchFiles();

function read(name, content, options) {
  return withInputFiles([save(name, content)], async (files) => {
    const table = await readTable(files, options);
    const rows = await firstOf(table.rows(), Infinity);
    return { ...table, rows, grid: [table.columns, ...rows.map((row) => row.cells.slice(0, table.columns.length))] };
  });
}

describe("delimited text", () => {
  const clean = 'id,name,notes\n007,Café,"two\nlines, ""quoted"""\n008,,Größe\n';
  const grid = [
    ["id", "name", "notes"],
    ["007", "Café", 'two\nlines, "quoted"'],
    ["008", "", "Größe"],
  ];
  const delimited = (sign) => clean.replace(/,(?! )/g, sign);

  test.each([
    ["clean", clean],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["as Excel's Unicode text", iconv.encode(delimited("\t").replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true })],
    ["in a Windows code page", iconv.encode(delimited(";"), "cp1252")],
    ["with old Mac line ends", clean.replaceAll("\n", "\r")],
    ["with a space after each comma", delimited(", ")],
    ["with a sep= line", `sep=|\n${delimited("|")}`],
    ["below a title", `Customers, March\nExported:,2024-03-01\n\n${clean}`],
    ["with empty rows and columns", `\n${clean.replace("notes\n", "notes,,\n,,\n   \n")},,,\n\n`],
    ["with a row of units", clean.replace("notes\n", "notes\n-,€,[kg]\n")],
    ["with zeros kept by a formula", clean.replace("007", '="007"')],
  ])("%s", async (_, content) => expect((await read("t.csv", content)).grid).toEqual(grid));

  test.each(["district,code,2023,2024", "district,code,10,20"])(
    "%s is the header, and no row is lost",
    async (header) => {
      const { columns, rows } = await read("t.csv", `Counts\n${header}\nNorth,N,5,6\nSouth,S,,7\nWest,W,1,2\n`);
      expect([columns.join(), rows.length]).toEqual([header, 3]);
    },
  );

  test("a single column keeps its commas and semicolons apart", async () => {
    expect((await read("t.csv", 'name\nA; B\n"C, D"\n5" pipe\n')).grid).toEqual([
      ["name"],
      ["A; B"],
      ["C, D"],
      ['5" pipe'],
    ]);
  });

  test("quotation marks inside an unquoted cell are text", async () => {
    const { grid } = await read("t.tsv", 'a\tb\n x \t"y"\n"Best" pizza\tz \n');
    expect(grid.slice(1)).toEqual([
      ["x", "y"],
      ['"Best" pizza', "z"],
    ]);
  });

  test("a late accent decides the encoding", async () => {
    const { rows } = await read("t.csv", iconv.encode(`name\n${"plain\n".repeat(30_000)}José\n`, "cp1252"));
    expect(rows.at(-1)).toEqual({ number: 30_002, cells: ["José"] });
  });

  test("overlong rows and totals are faults of their row", async () => {
    const { rows } = await read("t.csv", "name,price\nA,1\nB,1,5\nC,2\nD,3\nTotal,7\n");
    expect(rows.filter((row) => row.fault).map((row) => [row.number, row.fault.key])).toEqual([
      [3, "text.rows.tooManyCells"],
      [6, "text.rows.totals"],
    ]);
  });
});

describe("JSON", () => {
  const grid = [
    ["id", "name"],
    ["9007199254740993", 'a "}" ]'],
    [2, undefined],
  ];
  const [first, second] = ['{"id": 9007199254740993, "name": "a \\"}\\" ]"}', '{"ID": 2}'];

  test.each([
    ["t.jsonl", `${first}\r\n\r\n${second}`],
    ["t.jsonl", `[${first},\n${second}]`],
    ["t.json", `${first}\n${second}\n`],
    ["t.json", `{"count": 2, "tags": ["x"], "data": [\n${first}, ${second}], "next": null}`],
    ["t.json", `{"links": [{"rel": "a"}, {"rel": "b"}, {"rel": "c"}], "note": "[{", "records": [${first}, ${second}]}`],
    ["t.json", `{"fields": [{"id": "id"}], "features": ["paging"], "rows": [${first}, ${second}], "more": [{}]}`],
    ["t.json", `{"items": [${first}, ${second}], "links": [{}, {}, {}]}`],
    ["t.txt", iconv.encode(`[${first}, ${second}]`, "utf-16le", { addBOM: true })],
  ])("%s, form %#", async (name, content) => expect((await read(name, content)).grid).toEqual(grid));

  test("items are the same wherever the chunks are cut", async () => {
    const items = await firstOf(jsonItems([...`{"features": [${first}, ${second}], "x": 1}`], "features"), 9);
    expect(items.map((item) => item.text)).toEqual([first, second, '{"features": [], "x": 1}']);
  });

  test("GeoJSON gives properties, geometry and its declared system", async () => {
    const geometry = { type: "Point", coordinates: [1, 2] };
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::25832" } };
    const features = [{ type: "Feature", id: 7, geometry, properties: { name: "A" } }];
    expect(await read("t.geojson", JSON.stringify({ type: "FeatureCollection", features, crs }))).toMatchObject({
      projection: 25832,
      grid: [
        ["id", "name", "geometry"],
        [7, "A", geometry],
      ],
    });
  });

  test("a broken line is a fault of that line only", async () => {
    const { rows } = await read("t.jsonl", '{"a": 1}\n{"a": \n{"a": 3}\n');
    expect(rows.map((row) => row.fault?.values.line)).toEqual([undefined, 2, undefined]);
  });
});

describe("workbooks", () => {
  test("shared and rich text, date and zero formats, the 1904 system, a later sheet", async () => {
    const relation = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
    const table = await read(
      "t.xlsx",
      zipOf({
        "xl/workbook.xml": `<workbook><workbookPr date1904="1"/><sheet name="Notes" r:id="1"/><sheet name="Data" r:id="2"/></workbook>`,
        "xl/_rels/workbook.xml.rels": `<R>${relation(1, "worksheet", "a.xml")}${relation(2, "worksheet", "/xl/b.xml")}${relation(3, "styles", "s.xml")}${relation(4, "sharedStrings", "t.xml")}</R>`,
        "xl/s.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="22"/></cellXfs></s>`,
        "xl/t.xml": `<sst><si><r><t>z</t></r><r><t>ip</t></r><rPh><t>no</t></rPh></si><si><t>at</t></si><si><t>sum</t></si></sst>`,
        "xl/a.xml": `<w><row><c t="str"><v>Read me</v></c></row></w>`,
        "xl/b.xml": `<w><row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="s"><v>1</v></c><c r="C2" t="s"><v>2</v></c></row>
          <row r="3"><c r="A3" s="1"><v>2134</v></c><c r="B3" s="2"><v>43893.75</v></c><c r="C3"><f>0.1+0.2</f><v>0.30000000000000004</v></c></row></w>`,
      }),
    );
    expect(table.sheets.chosen).toBe("Data");
    expect(table.grid).toEqual([
      ["zip", "at", "sum"],
      ["02134", "2024-03-04T18:00:00", 0.3],
    ]);
  });

  test.each([
    ["00000\\-0000", "21391234", "02139-1234"],
    ["000&quot;.&quot;00", "1234567", "12345.67"],
    ["00.00", "7", 7],
    ["General", "1234567890123456", "1234567890123456"],
  ])("the format %s makes %s into %s", async (code, stored, shown) => {
    const workbook = zipOf({
      "xl/workbook.xml": `<workbook><sheet name="A" r:id="1"/></workbook>`,
      "xl/_rels/workbook.xml.rels": `<R><Relationship Id="1" Type="x/worksheet" Target="a.xml"/><Relationship Id="2" Type="x/styles" Target="s.xml"/></R>`,
      "xl/s.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></s>`,
      "xl/a.xml": `<w><row><c t="str"><v>zip</v></c></row><row><c s="0"><v>${stored}</v></c></row></w>`,
    });
    const { grid, rows } = await read("t.xlsx", workbook);
    expect(grid).toEqual([["zip"], [shown]]);
    expect(rows[0].numbers?.[0] ?? Number(shown)).toBe(Number(stored));
  });

  test("numbers, dates, long digits and very long text come back", async () => {
    const columns = [
      { name: "a", type: "number" },
      { name: "b", type: "number" },
      { name: "c", type: "date" },
      { name: "d" },
    ];
    const long = "é😀 ".repeat(20_000);
    const file = await collect(writeXlsx(columns, [["-1.5", "9007199254740993", "2024-03-04", long]], "a/b"));
    const { rows } = await read("t.xlsx", file);
    expect(rows[0].fault).toBeUndefined();
    expect(rows[0].cells.slice(0, 4)).toEqual([-1.5, "9007199254740993", "2024-03-04", long]);
  });
});

describe("writing", () => {
  const columns = [{ name: "id" }, { name: "text" }];

  test("no text starts a formula, but negative numbers stay numbers", async () => {
    const rows = [
      ["=1+1", -5],
      ["@x", "-5"],
      ["+1 555", "a;=b"],
    ];
    expect(String(await collect(writeCsv(columns, rows)))).toBe(`id,text\n'=1+1,-5\n'@x,'-5\n'+1 555,"a;=b"\n`);
  });

  test.each([
    ["csv", writeCsv],
    ["xlsx", writeXlsx],
  ])("any text is read back from %s", async (extension, write) => {
    const unit = fc.constantFrom(..."='\"+-@,;|\t\r\n a0é<&\u0001", "😀", "_x000D_", '="7"');
    const rows = fc
      .sample(fc.string({ unit, minLength: 1 }), { seed: 1, numRuns: 2000 })
      .map((text, id) => [`r${id}`, text]);
    const { grid } = await read(`t.${extension}`, await collect(write(columns, rows, "Sheet")));
    expect(grid.slice(1)).toEqual(rows);
  });
});

describe("Shapefiles", () => {
  const square = (from, to) => [
    [from, from],
    [from, to],
    [to, to],
    [to, from],
    [from, from],
  ];

  test("a table that is not in the UTF-8 that its .cpg file claims is read in its own code page", async () => {
    const parts = { "a.shp": shpOf(1, [[1, 2]]), "a.dbf": dbfOf({ NAME: "C" }, [["Brücke am Süd"]]), "a.cpg": "UTF-8" };
    expect(JSON.stringify(await read("a.zip", zipOf(parts)))).toContain("Brücke am Süd");
  });

  test("attributes, deleted records, heights and projection", async () => {
    const table = await read(
      "t.zip",
      zipOf({
        "gis/Wells.SHP": shpOf(11, [
          [1, 2, 3],
          [4, 5, 6],
        ]),
        "gis/Wells.dbf": dbfOf({ NAME: "C", DEPTH: "N", DUG: "D", DRY: "L" }, [
          ["Süd", "1.50", "19990131", "T"],
          ["Gone", "", "", "?", "deleted"],
        ]),
        "gis/Wells.prj": 'PROJCS["x"]\n',
        "__MACOSX/gis/._Wells.SHP": "junk",
      }),
    );
    expect(table.projection).toBe('PROJCS["x"]');
    expect(table.grid).toEqual([
      ["NAME", "DEPTH", "DUG", "DRY", "geometry"],
      ["Süd", 1.5, "1999-01-31", true, { type: "Point", coordinates: [1, 2, 3] }],
    ]);
  });

  test("a hole goes to the ring around it", async () => {
    const [west, east, hole] = [square(0, 9), square(20, 29), square(21, 22).reverse()];
    save("loose.dbf", dbfOf({ A: "C" }, [["x"]]));
    const { rows } = await read("loose.shp", shpOf(5, [[west, hole, east]]));
    expect(rows[0].cells[1]).toEqual({ type: "MultiPolygon", coordinates: [[west], [east, hole]] });
  });
});

test.each([
  ["t.csv", "", "The file is empty"],
  ["t.json", " \n", "The file is empty"],
  ["t.csv", 'a,b\n1,2\n3,"open\n4,5\n', "quotation mark in row 3"],
  ["t.csv", Array.from({ length: 1001 }, (_, index) => `c${index}`).join(), "more than 1,000 columns"],
  ["t.json", '[{"a": 1}, {"a": ', "ends before"],
  ["t.json", "[1, 2]", "where a JSON object is due"],
  ["t.json", '{"a":'.repeat(40), "nested deeper"],
  ["t.jsonl", `{"a":${"[".repeat(40)}${"]".repeat(40)}}`, "nested deeper"],
  ["t.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"), "older Excel file"],
  ["t.xlsx", zipOf({ "a.csv": "a\n1" }).subarray(0, 40), "damaged or cut short"],
  ["t.zip", zipOf({ "a.csv": new Uint8Array(17 * 1024 * 1024) }), "times its size"],
  ["t.zip", zipOf({ "a.shp": shpOf(1, []) }), "no .dbf file"],
])("%s is refused clearly, case %#", (name, content, reason) => expect(read(name, content)).rejects.toThrow(reason));
