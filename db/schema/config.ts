import { text } from "drizzle-orm/pg-core";
import { instant, switchboard } from "@/db/columns";

/** YAML that the portal wrote itself, such as an imported table's entity. Every process reads it after the files. */
export const storedConfig = switchboard.table("stored_config", {
  name: text().primaryKey(),
  yaml: text().notNull(),
  updatedAt: instant().notNull().defaultNow(),
});
