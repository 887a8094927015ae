import { z } from "zod";

const shortText = z.string().min(1).max(500);

/** How to read a file and what to do with it. The command line, the API and the browser share these. */
export const importOptionsShape = z.strictObject({
  into: shortText.describe("An entity, `users` or `category-assignments`."),
  create: z.boolean().optional().describe("Creates the entity and its table from the file."),
  map: z
    .array(z.strictObject({ column: shortText, field: z.string().max(500) }))
    .max(2000)
    .optional()
    .describe("Columns and their fields. An empty field skips the column. Other columns are matched by name."),
  key: shortText.optional().describe("The field by which rows find their records. The entity's key by default."),
  mode: z.enum(["both", "add", "update"]).optional().describe("Whether rows may add records, update them, or both."),
  categories: z.array(shortText).max(100).optional().describe("Ids or names, added to every record."),
  categoriesUnder: shortText
    .optional()
    .describe("A category's id or name. The file's categories are paths below it, and missing ones are created."),
  organizations: z.array(shortText).max(100).optional().describe("Ids or names, added to every record."),
  skipBadRows: z.boolean().optional().describe("Otherwise one bad row means that nothing is imported."),
  dryRun: z.boolean().optional(),

  encoding: shortText.optional(),
  delimiter: z.string().length(1).optional(),
  sheet: shortText.optional(),
  headerRow: z.int().min(1).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  timeZone: shortText.optional().describe("For times that name no zone. UTC by default."),
  srid: z.int().positive().max(999_999).optional().describe("The EPSG code of the file's coordinates."),
});

export type ImportOptions = z.output<typeof importOptionsShape>;
