import path from "node:path";
import { listRecords } from "@/lib/records/list";
import { withInputFiles } from "@/lib/text/input-files";
import { runImport, translateReport } from "@/lib/transfer/run-import";
import { admin, entity } from "./database.js";

/** Imports a file or folder, and gives the report in English. */
export function importFile(into, file, { actor = admin, listener, ...options } = {}) {
  return withInputFiles([file], async (files) =>
    translateReport(await runImport(actor, { name: path.basename(file), files }, { into, ...options }, listener), "en"),
  );
}

export async function recordsOf(name, actor = admin) {
  return (await listRecords(actor, entity(name), { limit: 1000 })).records;
}

/** `"a=b c="` as the option `map`. */
export function mapOf(text) {
  return text.split(" ").map((pair) => ({ column: pair.split("=")[0], field: pair.split("=")[1] }));
}
