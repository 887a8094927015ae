import { z } from "zod";
import { preferencesShape } from "@/lib/indexing/search-section";

export const SEARCH_LIMITS = { hits: 1000, suggestions: 50, within: 10, listed: 200 };

const asList = (value: unknown): unknown[] => [value].flat().filter((item) => item !== "");
const listOf = (most: number): z.ZodType<string[]> => z.preprocess(asList, z.array(z.string()).max(most));
const commaList = z.preprocess(
  (value) =>
    asList(value).flatMap((item) =>
      typeof item === "string" ? item.split(",").flatMap((part) => part.trim() || []) : item,
    ),
  z.array(z.string()).max(SEARCH_LIMITS.listed),
);
const flag = z.union([z.boolean(), z.stringbool()]);

export const optionsRequestShape = z.object({
  language: z.string().max(35).optional().describe("The language of the query. The user's own by default."),
  application: z.string().max(100).optional().describe("Chooses the search definition."),
});

const commonShape = optionsRequestShape.extend({
  q: z.string().default(""),
  in: commaList.optional().describe("Search categories, separated by commas. All by default."),
});

/** Takes a `SearchRequest`, or the same as the text of a URL's parameters. */
export const searchRequestShape = commonShape.extend({
  within: listOf(SEARCH_LIMITS.within).optional().describe("Earlier queries that every hit must match too."),
  filter: listOf(SEARCH_LIMITS.listed).optional().describe("field:value. It may be repeated."),
  category: commaList.optional().describe("Catalog categories, with everything below them."),
  entity: commaList.optional(),
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  facets: flag.optional().describe("Also counts facets, and the search categories outside `in`."),
  operator: preferencesShape.shape.operator,
  sort: preferencesShape.shape.sort,
  stemming: flag.optional(),
  synonyms: flag.optional(),
  spelling: flag.optional(),
  limit: z.coerce.number().int().min(1).max(SEARCH_LIMITS.hits).default(20),
  cursor: z.string().optional(),
  offset: z.coerce.number().int().min(0).max(99_999_999).optional().describe("Hits to skip, in place of a cursor."),
});

export const suggestRequestShape = commonShape.extend({
  limit: z.coerce.number().int().min(1).max(SEARCH_LIMITS.suggestions).default(8),
});

export const previewRequestShape = optionsRequestShape.extend({
  q: z.string().optional().describe("The query whose matches are marked."),
});
