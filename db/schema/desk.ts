import { sql } from "drizzle-orm";
import { boolean, customType, date, index, integer, numeric, text } from "drizzle-orm/pg-core";
import { instant, switchboard } from "@/db/columns";
import { phoneEndingSql } from "@/db/phone";

// The tables of the built-in entities. config/entities describes them like any table of a site's own.

const point = customType<{ data: string }>({ dataType: () => "geometry(Point, 4326)" });
const stamps = { createdAt: instant().notNull().defaultNow(), updatedAt: instant().notNull().defaultNow() };
const article = { id: text().primaryKey(), title: text().notNull(), text: text(), language: text() };

export const recordNumbers = switchboard.sequence("record_numbers", { startWith: 100_001 });

export const solutions = switchboard.table(
  "solutions",
  { ...article, kind: text().notNull().default("solution"), keywords: text(), ...stamps },
  (table) => [index().on(table.updatedAt, table.id)],
);

export const literature = switchboard.table(
  "literature",
  { ...article, kind: text(), publishedOn: date(), ...stamps },
  (table) => [index().on(table.updatedAt, table.id)],
);

export const products = switchboard.table(
  "products",
  {
    ...article,
    code: text(),
    price: numeric({ precision: 12, scale: 2 }),
    available: boolean().default(true),
    ...stamps,
  },
  (table) => [index().on(table.title, table.id)],
);

export const accounts = switchboard.table(
  "accounts",
  {
    id: text().primaryKey(),
    name: text().notNull(),
    kind: text(),
    phone: text(),
    email: text(),
    address: text(),
    notes: text(),
    ...stamps,
  },
  (table) => [index().on(table.name, table.id), index("accounts_by_phone").on(phoneEndingSql(sql`phone`))],
);

export const contacts = switchboard.table(
  "contacts",
  {
    id: text().primaryKey(),
    name: text().notNull(),
    phone: text(),
    email: text(),
    account: text().references(() => accounts.id),
    address: text(),
    notes: text(),
    ...stamps,
  },
  (table) => [
    index().on(table.name, table.id),
    index().on(table.account),
    index("contacts_by_phone").on(phoneEndingSql(sql`phone`)),
  ],
);

export const requests = switchboard.table(
  "requests",
  {
    id: text().primaryKey(),
    title: text().notNull(),
    text: text(),
    status: text().notNull().default("open"),
    priority: text().notNull().default("normal"),
    kind: text(),
    source: text(),
    contact: text().references(() => contacts.id),
    account: text().references(() => accounts.id),
    address: text(),
    owner: text(),
    dueOn: date(),
    resolution: text(),
    closedAt: instant(),
    location: point(),
    ...stamps,
  },
  (table) => [
    index().on(table.createdAt, table.id),
    index().on(table.updatedAt, table.id),
    index().on(table.owner, table.status),
    index().on(table.contact),
    index().on(table.account),
    index().using("gist", table.location),
  ],
);

export const visits = switchboard.table(
  "visits",
  {
    id: text().primaryKey(),
    request: text()
      .notNull()
      .references(() => requests.id),
    visitedOn: date(),
    purpose: text(),
    visitor: text(),
    minutes: integer(),
    notes: text(),
    ...stamps,
  },
  (table) => [index().on(table.request), index().on(table.visitedOn, table.id)],
);
