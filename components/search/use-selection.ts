import { useState } from "react";
import type { SearchHit } from "@/lib/search/types";
import { hitKey } from "./search-state";
import type { Answer } from "./use-results";

export interface Selection {
  hits: SearchHit[];
  selected: SearchHit | undefined;
  select(hit: SearchHit): void;
}

/**
 * The first hit other than the open record, `host`, is selected until the user chooses one. That one stays selected,
 * however the list changes under it.
 */
export function useSelection(
  answer: Answer | undefined,
  previewed: string,
  host?: { entity: string; id: string },
): Selection {
  const [chosen, setChosen] = useState<{ hit: SearchHit; row: number; from: Answer }>();
  const choice = chosen && chosen.from.key === answer?.key ? chosen : undefined;
  let hits = answer?.response.hits ?? [];
  const find = (key: string): SearchHit | undefined => hits.find((hit) => hitKey(hit) === key);

  // The server may rank the device's hit on a later page.
  if (choice?.from.source === "tentative" && answer?.response.next && !find(hitKey(choice.hit))) {
    hits = [...hits.slice(0, choice.row), choice.hit, ...hits.slice(choice.row)];
  }
  return {
    hits,
    selected:
      find(previewed) ??
      (choice && find(hitKey(choice.hit))) ??
      hits.find((hit) => !host || hitKey(hit) !== hitKey(host)) ??
      hits[0],
    select: (hit) => answer && setChosen({ hit, row: hits.indexOf(hit), from: answer }),
  };
}
