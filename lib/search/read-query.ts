import { type ParseOptions, type ParsedQuery, parseQuery } from "@/lib/analysis/parse-query";
import { QUERY_LIMITS } from "@/lib/analysis/query";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { slotsOf } from "@/lib/indexing/definitions";
import type { Offer } from "./offer";

/** Parses a query with the field names of the offered categories, and refuses one that is past a limit. */
export function readQuery(text: string, offers: Offer[], options: ParseOptions): ParsedQuery {
  const fields = text.includes(":") ? offers.flatMap(({ index }) => slotsOf(index).map(({ name }) => name)) : [];
  const parsed = parseQuery(text, { ...options, fields });
  if (!parsed.refusal) return parsed;
  throw new AppError("bad_request", msg(`searching.limits.${parsed.refusal}`, { limit: QUERY_LIMITS[parsed.refusal] }));
}
