import fs from "node:fs";
import path from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { operator } from "@/lib/access/actor";
import { withPortal } from "@/lib/cli/with-portal";
import { parseInput } from "@/lib/errors/parse-input";
import { withInputFiles } from "@/lib/text/input-files";
import { type ImportOptions, importOptionsShape } from "@/lib/transfer/import-options";
import { rejectedRowsWriter } from "@/lib/transfer/rejected-rows";
import type { ImportProgress, ImportReport } from "@/lib/transfer/report";
import { type ImportListener, runImport, translateReport } from "@/lib/transfer/run-import";

interface Flags extends Omit<ImportOptions, "into" | "categories" | "organizations"> {
  category?: string[];
  organization?: string[];
  rejected?: string;
  json?: true;
}

const PROBLEMS_PRINTED = 50;
const PROGRESS_EVERY_MS = 2000;

export function addImportCommand(program: Command): void {
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  program
    .command("import")
    .description("add or update records from a file")
    .argument("<entity>", "an entity, users, or category-assignments")
    .argument("<file...>", "CSV, TSV, XLSX, JSON, JSON Lines, GeoJSON or Shapefile; or documents, or their folder")
    .option("--category <id>", "put the records in this category, by id or name (repeatable)", repeated)
    .option("--categories-under <id>", "create the categories that the file or its folders name, below this one")
    .option("--organization <id>", "give the records to this organization, by id or name (repeatable)", repeated)
    .option("--map <column=field>", "fill a field from a column; COLUMN= skips the column (repeatable)", addPairing)
    .option("--key <field>", "find the records to update by this field")
    .addOption(new Option("--mode <mode>", "whether rows may add or update").choices(["both", "add", "update"]))
    .option("--create", "create the entity and its table from the file, and print its YAML")
    .option("--dry-run", "check everything and keep nothing")
    .option("--skip-bad-rows", "import the good rows even if some are bad")
    .option("--rejected <file>", "save the bad rows as CSV, each with its problems")
    .addOption(new Option("--date-order <order>", "for dates such as 03/04/2026").choices(["dmy", "mdy"]))
    .addOption(new Option("--decimal <mark>", "for numbers such as 1,234").choices(["point", "comma"]))
    .option("--time-zone <zone>", "for times without one, such as America/New_York (default: UTC)")
    .option("--srid <code>", "the EPSG code of the coordinates", (text) => wholeNumber(text.replace(/^epsg:/i, "")))
    .option("--encoding <name>", "such as windows-1252")
    .option("--delimiter <sign>", "one character, or tab", (text) => (/^(tab|\\t)$/i.test(text) ? "\t" : text))
    .option("--sheet <name>", "the sheet of a workbook, or the layer in a zip file")
    .option("--header-row <number>", "the row that has the column names", wholeNumber)
    .option("--json", "print the report as JSON")
    .action(importFiles);
}

async function importFiles(into: string, paths: string[], flags: Flags): Promise<void> {
  const { category: categories, organization: organizations, rejected, json, ...rest } = flags;
  const options = parseInput(importOptionsShape, { ...rest, into, categories, organizations });
  if (rejected && paths.some((file) => path.resolve(file) === path.resolve(rejected))) {
    throw new Error("--rejected must name another file than the one that is imported.");
  }
  const name = paths
    .map((file) => path.basename(path.resolve(file)))
    .join(", ")
    .slice(0, 200);
  const report = await withInputFiles(paths, async (files) => {
    const output = rejected ? await fs.promises.open(rejected, "w") : undefined;
    const listener: ImportListener = {
      onProgress: progressPrinter(),
      onRejected: output && rejectedRowsWriter("en", (text) => output.appendFile(text)),
    };
    const finished = withPortal(async () =>
      translateReport(await runImport(operator(), { name, files }, options, listener), "en"),
    );
    return finished.finally(() => output?.close());
  });
  if (report.rejected > 0 && !options.skipBadRows) process.exitCode = 1;
  if (json) console.log(JSON.stringify(report, null, 2));
  else printReport(report, options);
}

function printReport(report: ImportReport<string>, { into, dryRun, skipBadRows }: ImportOptions): void {
  const { mapping, problems, yaml } = report;
  const guessed = mapping
    .filter((each) => each.guessed)
    .map(({ column, fields }) => `${column}=${fields.join("+").replaceAll("@", "")}`);
  const skipped = mapping.filter(({ fields }) => fields.length === 0).map(({ column }) => column);
  if (guessed.length > 0) warn(`Matched by meaning (change with --map): ${guessed.join(", ")}`);
  if (skipped.length > 0) warn(`Skipped, as they match no field: ${skipped.join(", ")}`);
  report.notes.forEach(warn);
  for (const { row, column, value, message } of problems.slice(0, PROBLEMS_PRINTED)) {
    warn(`Row ${row}${column ? `, ${column}` : ""}${value ? ` ${JSON.stringify(value)}` : ""}: ${message}`);
  }
  if (problems.length > PROBLEMS_PRINTED)
    warn("There are more problems. --rejected FILE saves the bad rows with theirs.");

  const bad = `${count(report.rejected)} of ${count(report.rows)} rows`;
  if (report.rejected > 0 && !skipBadRows) {
    return warn(`Nothing was imported: ${bad} had problems. Correct them, or pass --skip-bad-rows.`);
  }
  const counts = (["created", "updated", "unchanged", "rejected"] as const).map(
    (name) => `${count(report[name])} ${name}`,
  );
  const summary = `${into}: ${counts.join(", ")}.${dryRun ? " This was a dry run, and nothing was kept." : ""}`;
  // As a comment, so that the output of --create can be saved as a configuration file.
  console.log(yaml ? `# ${summary}\n${yaml.trimEnd()}` : summary);
}

function progressPrinter(): (progress: ImportProgress) => void {
  let last = Date.now();
  return ({ done, total }) => {
    if (Date.now() - last < PROGRESS_EVERY_MS || done === 0 || done === total) return;
    last = Date.now();
    warn(`${count(done)} of ${count(total)} rows`);
  };
}

/** The last = splits, since a column's name may hold one. */
function addPairing(text: string, earlier: ImportOptions["map"] = []): ImportOptions["map"] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write COLUMN=FIELD, or COLUMN= to skip the column.");
  return [...earlier, { column: text.slice(0, at), field: text.slice(at + 1).trim() }];
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** A file's text must not be able to steer the terminal. */
function warn(text: string): void {
  console.error(text.replace(/\p{Cc}/gu, " "));
}

function count(number: number): string {
  return number.toLocaleString("en");
}
