import { z } from "zod";
import { CONCERNS } from "@/lib/audit/event";

const name = z.string().max(500);
const flag = z.stringbool().or(z.boolean()).optional();
const moment = z
  .string()
  // An offset's + arrives as a space when it was not encoded.
  .transform((text) =>
    text
      .trim()
      .replace(/^(.{10}T\S+) (\d\d:?\d\d)$/, "$1+$2")
      .replace(/^(.{10}) /, "$1T"),
  )
  .pipe(
    z.union(
      [z.iso.date(), z.iso.datetime({ offset: true, local: true })],
      "Write a date or time as 2026-03-31 or 2026-03-31T14:30:00Z.",
    ),
  )
  .refine((text) => !text.startsWith("0000"), "There is no year 0.");

export const eventFilterShape = z.object({
  entity: name.optional().describe("An entity, or user, group, organization, category, grant, token or config."),
  id: name.optional().describe("A record's id. With `entity`, this is the record's history."),
  user: name.optional().describe("A sign-in name or database user."),
  action: name.optional().describe("Such as create, update, delete or sign-in."),
  field: name.optional().describe("Updates of this field, or of geometry, categories, organizations or team."),
  concern: z.enum(CONCERNS).optional(),
  cause: name.optional().describe("The events of one import, deletion or restore, by its `cause.id`."),
  from: moment.optional().describe("The earliest time. Without a zone it is in UTC."),
  to: moment.optional().describe("The latest time. A date includes that whole day."),
  q: name.optional().describe("Words in the title, id, user or changed values."),
  grouped: flag.describe("Leaves out an import's rows: its own event stands for them."),
});

export type EventFilter = z.output<typeof eventFilterShape>;

export const eventQueryShape = eventFilterShape.extend({
  cursor: name.optional(),
  limit: z.coerce.number().int().min(1).max(1000).optional().describe("50 by default."),
  brief: flag.describe("Sentences do not name the record, as on its own page."),
});

export type EventQuery = z.output<typeof eventQueryShape>;

const side = z.record(z.string(), z.unknown()).nullable();

export const eventShape = z.looseObject({
  event: z.string(),
  at: z.string(),
  user: z.string(),
  organization: z.string().nullable(),
  address: z.string().nullable(),
  channel: z.string(),
  action: z.string(),
  entity: z.string().nullable(),
  id: z.string().nullable(),
  title: z.string().nullable(),
  before: side,
  after: side,
  cause: z.object({ kind: z.string(), id: z.string() }).nullable(),
  sentence: z.string(),
});
