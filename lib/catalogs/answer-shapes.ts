import { z } from "zod";
import { rightsShape } from "./grants";

// What the routes answer, for the API description.

const named = z.object({ id: z.string(), name: z.string() });
const person = named.extend({ displayName: z.string() });
const recordName = z.object({ entity: z.string(), id: z.string(), title: z.string() });
const verdict = z.object({ read: z.boolean(), update: z.boolean(), delete: z.boolean() });
const paging = { page: z.int(), hasMore: z.boolean() };
const source = z.object({ category: named, group: named, rights: rightsShape });
const difference = z.object({ gained: z.int(), lost: z.int() });

export const choiceShape = z.object({ value: z.string(), label: z.string(), description: z.string().optional() });

export const categoryShape = named.extend({
  parent: z.string().nullable().describe("The nearest category above it that the caller may read."),
  private: z.boolean().optional().describe("Told only to catalog administrators."),
});

export const treeShape = z.object({
  rows: z.array(
    categoryShape.extend({
      depth: z.int(),
      childCount: z.int(),
      open: z.boolean(),
      count: z.int().describe("The visible records in it and below it."),
      exact: z.boolean().describe("False when count is a lower bound."),
    }),
  ),
  path: z.array(categoryShape),
});

export const contentsShape = z.object({
  records: z.array(
    recordName.extend({
      kind: z.string(),
      icon: z.string().optional(),
      excerpt: z.string(),
      categories: z.array(choiceShape),
    }),
  ),
  ...paging,
});

export const matrixShape = z.object({
  rows: z.array(z.object({ group: choiceShape, own: rightsShape.nullable(), inherited: z.array(source) })),
  blocked: z.array(source),
});

export const effectShape = z.object({
  total: z.int().describe("How many users' rights or groups change."),
  users: z.array(
    person.extend({
      read: difference,
      update: difference,
      delete: difference,
      create: difference.describe("Categories, where the others count records."),
    }),
  ),
  ...paging,
});

export const explanationShape = z.object({
  user: person,
  record: recordName,
  verdict,
  steps: z.array(z.looseObject({ rule: z.string(), passed: z.boolean() })),
});

export const viewersShape = z.object({
  record: recordName,
  viewers: z.array(person.extend({ ...verdict.shape, roles: z.array(z.string()), onlyIn: named.nullable() })),
  next: z.int().nullable(),
});
