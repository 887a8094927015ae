import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { operator } from "@/lib/access/actor";
import { entitiesFor, findEntityFor } from "@/lib/access/entities";
import { withPortal } from "@/lib/cli/with-portal";
import { EXPORT_FORMATS, type ExportFormat } from "@/lib/transfer/export-formats";
import { exportRecords } from "@/lib/transfer/export-records";

interface Flags {
  format?: ExportFormat;
  output?: string;
  byteOrderMark?: true;
}

export function addExportCommand(program: Command): void {
  program
    .command("export <entity>")
    .description("write an entity's records, ordered by key")
    .addOption(
      new Option("--format <format>", "by default the extension of --output, else csv").choices(EXPORT_FORMATS),
    )
    .option("--output <file>", "write to this file instead of standard output")
    .option("--byte-order-mark", "start CSV with one, so that Excel reads its accents")
    .action(exportEntity);
}

async function exportEntity(name: string, { output, byteOrderMark, ...flags }: Flags): Promise<void> {
  const extension = path
    .extname(output ?? "")
    .slice(1)
    .toLowerCase();
  const format = flags.format ?? EXPORT_FORMATS.find((known) => known === extension) ?? "csv";
  if (format === "xlsx" && !output && process.stdout.isTTY) throw new Error("A workbook needs --output FILE.");
  await withPortal(async () => {
    const entity = findEntityFor(operator(), name);
    if (!entity) {
      const names = entitiesFor(operator()).map((each) => each.name);
      throw new Error(`There is no entity "${name}". The entities are: ${names.join(", ")}.`);
    }
    const { chunks } = await exportRecords(operator(), entity, {}, { format, byteOrderMark });
    await pipeline(chunks, output ? fs.createWriteStream(output) : process.stdout, { end: Boolean(output) });
  });
}
