import { Maximize2, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, useSyncExternalStore } from "react";
import { useAttach } from "@/components/records/open-record";
import { IconButton } from "@/components/ui/button";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import { LazyArticle } from "./lazy-article";
import { closeSearch, keepSearch, lastSearch, paneCoversPage } from "./pane-state";
import { SearchCenter } from "./search-center";
import { writeState } from "./search-state";

/** The Search Center beside a page. */
export function PaneCenter({ setup }: { setup: SearchSetup }): ReactNode {
  const t = useTranslations("searchCenter");
  const router = useRouter();
  const state = useSyncExternalStore(lastSearch.subscribe, lastSearch.get, lastSearch.initial);
  return (
    <SearchCenter
      setup={setup}
      state={state}
      onChange={keepSearch}
      attachment={useAttach()}
      Article={LazyArticle}
      onEscape={closeSearch}
      onLeave={() => paneCoversPage() && closeSearch()}
      controls={
        <>
          <IconButton
            label={t("openPage")}
            onClick={() => confirmLeave() && router.push(`/search?${writeState(state)}`)}
          >
            <Maximize2 />
          </IconButton>
          <IconButton label={t("close")} onClick={closeSearch}>
            <X />
          </IconButton>
        </>
      }
    />
  );
}
