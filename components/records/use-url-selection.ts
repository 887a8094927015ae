import { useState } from "react";
import { useUrlState } from "@/components/ui/use-url-state";
import { readList, writeList } from "@/lib/fields/grid-filter";

/** A longer selection stays out of the address, which servers limit. */
const LONGEST_IN_ADDRESS = 2000;

/** The selected ids. They are written to the address, so that they survive Back and a reload. */
export function useUrlSelection(): [string[], (ids: string[]) => void] {
  const { params, setParams } = useUrlState();
  const inAddress = params.get("selected") ?? "";
  const [{ ids, seen }, setState] = useState({ ids: readList(inAddress), seen: inAddress });
  if (seen !== inAddress) setState({ ids: inAddress === spell(ids) ? ids : readList(inAddress), seen: inAddress });
  return [
    ids,
    (next) => {
      setState({ ids: next, seen });
      setParams({ selected: spell(next) }, { shallow: true, replace: true });
    },
  ];
}

function spell(ids: string[]): string {
  const text = writeList(ids);
  return text.length > LONGEST_IN_ADDRESS ? "" : text;
}
