import { z } from "zod";
import { preferencesShape } from "@/lib/indexing/search-section";
import type { FilePreview, SearchOptions, SearchResponse, SuggestResponse } from "./types";

const ranges = z.array(z.tuple([z.int(), z.int()])).describe("Start and end of each match, in UTF-16 code units.");

const hitShape = z.object({
  entity: z.string(),
  id: z.string(),
  title: z.string(),
  snippet: z.string().describe("Plain text."),
  highlights: z.object({ title: ranges, snippet: ranges }),
  searchCategory: z.string(),
  url: z.string(),
  columns: z.array(
    z.object({ field: z.string(), label: z.string(), type: z.string(), value: z.unknown(), text: z.string() }),
  ),
  date: z.string().nullable(),
  file: z.object({ id: z.string(), name: z.string() }).optional().describe("The file that the snippet is from."),
});

const facetShape = z.object({
  parameter: z.enum(["category", "entity", "filter", "from"]),
  name: z.string(),
  label: z.string(),
  values: z.array(z.object({ value: z.string(), label: z.string(), count: z.int(), selected: z.boolean() })),
});

export const searchResponseShape: z.ZodType<SearchResponse> = z.object({
  hits: z.array(hitShape),
  total: z.int(),
  totalIsExact: z.boolean().describe("False when total is a lower bound."),
  suggestion: z.string().nullable().describe("The query with its misspelt words corrected."),
  next: z.string().nullable(),
  counts: z.record(z.string(), z.object({ count: z.int(), exact: z.boolean() })).describe("By search category."),
  facets: z.array(facetShape),
  incomplete: z.array(z.string()).describe("Search categories whose first build has not finished."),
});

export const suggestResponseShape: z.ZodType<SuggestResponse> = z.object({ suggestions: z.array(z.string()) });

export const filePreviewShape: z.ZodType<FilePreview> = z.object({
  id: z.string(),
  name: z.string(),
  entity: z.string(),
  recordId: z.string(),
  text: z.string(),
  highlights: ranges,
  partial: z.boolean().describe("Whether the file has more text than this."),
  problem: z.string().nullable().describe("Why there is no text."),
});

const labelledFields = z.array(z.object({ field: z.string(), label: z.string() }));

export const searchOptionsShape: z.ZodType<SearchOptions> = z.object({
  categories: z.array(
    z.object({
      name: z.string(),
      label: z.string(),
      entity: z.string(),
      index: z.string(),
      selected: z.boolean(),
      fields: labelledFields,
      filters: labelledFields,
      columns: labelledFields,
      attachTo: z.array(z.string()),
    }),
  ),
  language: z.string(),
  defaults: preferencesShape.required(),
  overrides: preferencesShape,
});
