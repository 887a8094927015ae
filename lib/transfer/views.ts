import { z } from "zod";
import { importOptionsShape } from "./import-options";

// What the API answers about imports. The browser uses only the types.

const problemShape = z.object({
  row: z.int(),
  column: z.string().optional(),
  value: z.string().optional(),
  message: z.string(),
});

const reportShape = z.object({
  saved: z.boolean(),
  rows: z.int(),
  created: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  rejected: z.int(),
  problems: z.array(problemShape),
  notes: z.array(z.string()),
  mapping: z.array(z.object({ column: z.string(), fields: z.array(z.string()), guessed: z.boolean() })),
  yaml: z.string().optional(),
});

export const importViewShape = z.object({
  id: z.string(),
  fileName: z.string(),
  size: z.int(),
  createdAt: z.string(),
  status: z
    .enum(["uploaded", "running", "imported", "checked", "rejected", "failed", "cancelled"])
    .describe("`checked` follows a dry run. `rejected` means that bad rows stopped the import."),
  options: importOptionsShape.nullable(),
  progress: z.object({ done: z.int(), total: z.int().optional() }).nullable(),
  report: reportShape.nullable(),
  error: z.string().nullable(),
});

export const previewShape = z.object({
  report: reportShape.describe("For the first rows. `rows` counts the file, or as much of it as was looked at."),
  checked: z.int().describe("How many rows were tried."),
  isWhole: z.boolean().describe("Whether `report.rows` counts the whole file."),
  fault: z.string().nullable().describe("Why the columns cannot be imported as they are mapped."),
  questions: z.array(z.object({ option: z.enum(["dateOrder", "decimal"]), message: z.string() })),
  slots: z.array(z.object({ name: z.string(), label: z.string(), required: z.boolean(), canBeKey: z.boolean() })),
  key: z.string().nullable(),
  settings: z
    .array(z.enum(["sheet", "headerRow", "encoding", "delimiter", "dateOrder", "decimal", "timeZone", "srid"]))
    .describe("The options that make a difference to this file."),
  sheets: z.array(z.string()),
  examples: z.array(z.string()).describe("A value of each column."),
  rows: z.array(
    z.object({
      number: z.int(),
      cells: z.array(z.string()).describe("Dates and numbers as they were understood, the rest as written."),
      dates: z.array(z.int()).describe("The positions of the cells that hold an ISO date or time."),
      outcome: z.enum(["created", "updated", "unchanged", "rejected"]).nullable(),
    }),
  ),
});

export type ImportView = z.output<typeof importViewShape>;
export type Preview = z.output<typeof previewShape>;

export interface TargetChoice {
  name: string;
  label: string;
  isEntity: boolean;
  /** The links that decide who sees its records. */
  links: ("categories" | "organizations")[];
}

/** What the user and the site allow. */
export interface ImportOffer {
  targets: TargetChoice[];
  mayCreateTable: boolean;
  mayCreateCategories: boolean;
  /** The database is the embedded one, which answers nobody else during an import. */
  blocksOthers: boolean;
}
