import type { Command } from "commander";
import { addBackupCommands } from "./backup";
import { addExportCommand } from "./export";
import { addImportCommand } from "./import";

export function addTransferCommands(program: Command): void {
  addImportCommand(program);
  addExportCommand(program);
  addBackupCommands(program);
}
