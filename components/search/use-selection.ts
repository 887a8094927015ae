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
 * however the list changes under it. If it goes, none is, so that Enter does not act on a record that nobody chose.
 */
export function useSelection(
  answer: Answer | undefined,
  previewed: string,
  host?: { entity: string; id: string },
): Selection {
  const [chosen, setChosen] = useState<{ hit: SearchHit; row: number; from: Answer }>();
  const choice = chosen && chosen.from.key === answer?.key ? chosen : undefined;
  // Two indexes of one entity may both find a record.
  let hits = (answer?.response.hits ?? []).filter(
    (hit, row, all) => all.findIndex((other) => hitKey(other) === hitKey(hit)) === row,
  );
  const find = (key: string): SearchHit | undefined => hits.find((hit) => hitKey(hit) === key);

  // The server may rank the device's hit on a later page.
  if (choice?.from.source === "tentative" && answer?.response.next && !find(hitKey(choice.hit))) {
    hits = [...hits.slice(0, choice.row), choice.hit, ...hits.slice(choice.row)];
  }
  const first = hits.find((hit) => !host || hitKey(hit) !== hitKey(host)) ?? hits[0];
  return {
    hits,
    selected: find(previewed) ?? (choice ? find(hitKey(choice.hit)) : first),
    select: (hit) => answer && setChosen({ hit, row: hits.indexOf(hit), from: answer }),
  };
}
