import { z } from "zod";
import type { Report } from "@/lib/config/report";
import { textShape } from "@/lib/config/shapes";
import type { FormItem } from "@/lib/fields/field";

const width = z
  .string()
  .regex(/^\d+(\.\d+)?(%|px|em|rem)$/, "Write a width such as 30% or 120px.")
  .optional();

const itemsShape: z.ZodType<FormItem[]> = z.lazy(() => z.array(itemShape));

const itemShape: z.ZodType<FormItem> = z.union([
  z.string().transform((name): FormItem => ({ type: "field", name })),
  z.array(z.lazy(() => itemShape)).transform((items): FormItem => ({ type: "row", items })),
  z.discriminatedUnion("type", [
    z.strictObject({ type: z.literal("field"), name: z.string(), width }),
    z.strictObject({ type: z.literal("image"), name: z.string().optional(), src: z.string().optional(), width }),
    z.strictObject({ type: z.literal("tabs"), tabs: z.array(z.strictObject({ label: textShape, items: itemsShape })) }),
    z.strictObject({ type: z.literal("fieldset"), label: textShape.optional(), items: itemsShape }),
    z.strictObject({ type: z.literal("row"), items: itemsShape }),
    z.strictObject({ type: z.literal("paragraph"), text: textShape, label: textShape.optional() }),
    z.strictObject({ type: z.literal("html"), html: z.string() }),
    z.strictObject({ type: z.literal("rule") }),
  ]),
]);

export const formShape = itemsShape.describe("The layout. A name is a field, and a list is a row.");

/** Spells each field's name as its column does, and reports those that do not exist. */
export function compileForm(
  items: FormItem[],
  resolve: (name: string, report: Report) => string,
  around: Report,
): FormItem[] {
  return items.map((item, at): FormItem => {
    const report = around.at(at);
    if ("name" in item && item.name) return { ...item, name: resolve(item.name, report) };
    if ("items" in item) return { ...item, items: compileForm(item.items, resolve, report.at("items")) };
    if (item.type !== "tabs") return item;
    const tabs = item.tabs.map((tab, n) => ({
      ...tab,
      items: compileForm(tab.items, resolve, report.at("tabs", n, "items")),
    }));
    return { ...item, tabs };
  });
}
