"use client";

import type { ReactNode } from "react";
import { refreshPage } from "@/components/ui/refresh";
import { useUrlState } from "@/components/ui/use-url-state";
import type { EventFilter } from "@/lib/history/shapes";
import type { EventPage } from "@/lib/history/types";
import { EventList } from "./event-list";

/** The list of a page that the server rendered. The open row is in the address, so it can be shared. */
export function EventLog({ first, filter }: { first: EventPage; filter: EventFilter }): ReactNode {
  const { params, setParams } = useUrlState();
  return (
    <EventList
      first={first}
      filter={filter}
      opened={params.get("event")}
      onOpen={(event) => setParams({ event }, { replace: true, shallow: true })}
      onUndone={refreshPage}
    />
  );
}
