import { sql } from "drizzle-orm";
import { query, queryOne, runScript } from "@/db/client";
import { quoteIdentifier } from "@/db/sql";
import { refusal, type WriteLines } from "./backup-file";
import { type StoredColumn, storedColumns } from "./catalog";
import type { TableHeading } from "./format";

/** Rows travel in batches of about this size, however large each is. */
const BATCH_BYTES = 4 * 1024 * 1024;
const BATCH_ROWS = 10_000;

/** Writes a table's heading and rows through a cursor, and gives the number of rows. */
export async function dumpRows(table: string, write: WriteLines): Promise<number> {
  const columns = await storedColumns(table);
  const heading: TableHeading = { table, columns: columns.map(({ name }) => name) };
  await write(`${JSON.stringify(heading)}\n`);
  const source = await rowSource(table);
  const step = Math.ceil(BATCH_BYTES / Math.max(await largestRow(source, columns), BATCH_BYTES / BATCH_ROWS));
  const texts = columns.map(({ name }) => `${quoteIdentifier(name)}::text`).join(", ");
  await runScript(`DECLARE backup CURSOR FOR SELECT to_json(ARRAY[${texts}]::text[])::text AS line FROM ${source}`);
  for (let count = 0; ;) {
    const rows = await query<{ line: string }>(sql.raw(`FETCH ${step} FROM backup`));
    await write(rows.map(({ line }) => `${line}\n`).join(""));
    count += rows.length;
    if (rows.length === step) continue;
    await runScript("CLOSE backup");
    return count;
  }
}

/** Loads the lines of a backup into the tables that are wanted, and gives the number of rows. */
export async function loadRows(lines: AsyncIterable<Buffer>, wanted: Set<string>): Promise<number> {
  let insert: ((rows: string[]) => Promise<unknown>) | undefined;
  let batch: string[] = [];
  let bytes = 0;
  let count = 0;
  for await (const line of lines) {
    const text = String(line);
    const isRow = text.startsWith("[");
    if (isRow && insert) [bytes, count] = [bytes + line.length, count + 1];
    if (isRow && insert) batch.push(text);
    if (batch.length > 0 && (!isRow || bytes >= BATCH_BYTES)) {
      await insert?.(batch);
      [batch, bytes] = [[], 0];
    }
    if (isRow) continue;
    const heading = JSON.parse(text) as TableHeading;
    insert = wanted.has(heading.table) ? await inserter(heading) : undefined;
  }
  return count;
}

/** A table without the rows of tables that inherit from it, but with those of its partitions. */
export async function rowSource(table: string): Promise<string> {
  const [partitioned] = await query(sql`SELECT FROM pg_partitioned_table WHERE partrelid = ${table}::regclass`);
  return partitioned ? table : `ONLY ${table}`;
}

async function inserter({ table, columns }: TableHeading): Promise<(rows: string[]) => Promise<unknown>> {
  const types = new Map((await storedColumns(table)).map(({ name, type }) => [name, type]));
  const values = columns.map((column, index) => {
    if (!types.has(column)) throw refusal("missingColumn", { table, column });
    return `(cells ->> ${index})::${types.get(column)}`;
  });
  const start = sql.raw(
    `INSERT INTO ${table} (${columns.map(quoteIdentifier).join(", ")}) OVERRIDING SYSTEM VALUE SELECT ${values.join(", ")}`,
  );
  return (rows) => query(sql`${start} FROM jsonb_array_elements(${`[${rows.join(",")}]`}::jsonb) AS cells`);
}

async function largestRow(source: string, columns: StoredColumn[]): Promise<number> {
  const sizes = columns
    .filter((column) => column.hasVariableSize)
    .map(({ name, type }) => {
      const measure = type === "text" || type === "bytea" ? "octet_length" : "pg_column_size";
      return `coalesce(${measure}(${quoteIdentifier(name)}), 0)`;
    });
  if (sizes.length === 0) return 0;
  const { size } = await queryOne<{ size: number | null }>(
    sql.raw(`SELECT max(${sizes.join(" + ")}) AS size FROM ${source}`),
  );
  return size ?? 0;
}
