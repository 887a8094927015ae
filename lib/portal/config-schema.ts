import { z } from "zod";
import { allSections } from "./load-config";

/** A JSON Schema of one configuration file, for editors. It requires no key, since a file may override a single one. */
export function configJsonSchema(): Record<string, unknown> {
  const file = z.strictObject(Object.fromEntries(allSections().map(({ name, schema }) => [name, schema])));
  const schema = z.toJSONSchema(file, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override: ({ jsonSchema }) => delete jsonSchema.required,
  });
  return { ...schema, title: "Switchboard configuration" };
}
