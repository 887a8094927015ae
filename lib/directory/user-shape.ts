import { z } from "zod";
import { passwordShape } from "@/lib/auth/passwords";
import { oneOrMany } from "@/lib/config/shapes";
import { idShape, lineShape, namedShape } from "./shapes";

const optionalLine = (longest: number) =>
  lineShape(longest)
    .nullable()
    .transform((text) => text || null);

const positionShape = z.union([
  idShape.transform((id): { id: string; title?: string | null } => ({ id })),
  z.object({ id: idShape, title: optionalLine(200).optional() }),
]);

const attributeValueShape = z
  .union([lineShape(1000), z.number(), z.boolean(), z.null()])
  .transform((value) => String(value ?? ""));

const editable = z.object({
  displayName: optionalLine(200),
  email: optionalLine(320),
  roles: z.array(lineShape(100).min(1)).max(200),
  organizations: z.array(positionShape).max(2000).describe("Ids, or `{id, title}` to name the position held."),
  groups: z.array(idShape).max(2000),
  attributes: z
    .record(lineShape(100).min(1), oneOrMany(attributeValueShape))
    .describe("A value or a list of values for each name."),
  disabled: z.boolean(),
});

export const newUserShape = editable.partial().extend({
  name: lineShape(200).min(1).describe("The sign-in name. It never changes."),
  roles: editable.shape.roles,
  password: passwordShape.optional(),
});

export const userChangeShape = z.strictObject({
  ...editable.partial().shape,
  version: z.string().optional().describe("When given, the change is refused if the user has changed since."),
});

export const userShape = z.object({
  id: z.string(),
  version: z.string(),
  name: z.string(),
  displayName: z.string().nullable(),
  email: z.string().nullable(),
  roles: z.array(z.string()),
  organizations: z.array(namedShape.extend({ title: z.string().nullable() })),
  groups: z.array(namedShape),
  attributes: z.record(z.string(), z.array(z.string())),
  disabled: z.boolean(),
  hasPassword: z.boolean(),
  singleSignOn: z.boolean(),
  createdAt: z.string(),
  lastSeenAt: z.string().nullable().describe("The latest use of a session or token that still exists."),
});

export type NewUser = z.input<typeof newUserShape>;
export type UserChange = z.input<typeof userChangeShape>;
export type UserValues = Partial<z.output<typeof editable>>;
export type User = z.output<typeof userShape>;
