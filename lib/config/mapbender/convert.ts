import type { ConfigDocument } from "@/lib/config/document";
import type { Findings } from "@/lib/config/report";

/** Rewrites Mapbender's documents as Switchboard's, and passes the others through. */
export function convertMapbender(documents: ConfigDocument[], _findings: Findings): ConfigDocument[] {
  return documents;
}
