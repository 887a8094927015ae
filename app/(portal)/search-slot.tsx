import { cookies } from "next/headers";
import { cache, type ReactNode } from "react";
import { ConnectionBadge } from "@/components/offline/connection-badge";
import { SearchPane } from "@/components/search/search-pane";
import { PANE_COOKIE } from "@/components/search/search-state";
import { SearchTrigger } from "@/components/search/search-trigger";
import type { Actor } from "@/lib/access/actor";
import { searchSetup } from "@/lib/bundles/profile";

/** Read once for the layout and the page together. */
export const pageSearchSetup = cache(searchSetup);

/** The Search Center's button in the top bar. */
export function SearchTriggerSlot(): ReactNode {
  return (
    <>
      <ConnectionBadge />
      <SearchTrigger />
    </>
  );
}

/** The Search Center's pane, beside the work. It stays mounted across navigation. */
export async function SearchSlot({ actor }: { actor: Actor }): Promise<ReactNode> {
  return <SearchPane setup={await pageSearchSetup(actor)} initiallyOpen={(await cookies()).has(PANE_COOKIE)} />;
}
