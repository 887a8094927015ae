import clsx from "clsx";
import { useTranslations } from "next-intl";
import {
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useDeferredValue,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { startDevice } from "@/components/offline/device";
import { onDemand } from "@/components/forms/on-demand";
import { useDevice } from "@/components/offline/use-device";
import type { Attaching } from "@/components/records/open-record";
import { useShortcut } from "@/components/ui/use-shortcut";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import type { SearchSettings } from "@/lib/search/types";
import { ActiveFilters } from "./active-filters";
import { CategoryChips } from "./category-chips";
import { Facets } from "./facets";
import { Preview, type PreviewProps } from "./preview";
import { ResultFooter } from "./result-footer";
import { ResultList } from "./result-list";
import { ResultNotices } from "./result-notices";
import { ResultToolbar } from "./result-toolbar";
import { SearchBox } from "./search-box";
import { SearchMenu } from "./search-menu";
import { chosenCategories, countFilters, hitKey, type SearchState, toParameters, toRequest } from "./search-state";
import { StartPanel } from "./start-panel";
import { useCompletions } from "./use-completions";
import { useHitCommands } from "./use-hit-commands";
import { type Answer, useResults } from "./use-results";
import { useSearchHistory } from "./use-search-history";
import { useSelection } from "./use-selection";

const SourceHits = onDemand(() => import("@/components/sources/source-hits").then((module) => module.SourceHits));

interface SearchCenterProps extends Pick<PreviewProps, "Article"> {
  setup: SearchSetup;
  state: SearchState;
  /** `step` marks a change that Back should undo. */
  onChange(state: SearchState, step?: boolean): void;
  /** It is the whole page, and takes the focus by itself. */
  page?: boolean;
  /** Results that the server has rendered. */
  first?: Answer;
  attachment?: Attaching;
  /** Buttons beside the search box. */
  controls?: ReactNode;
  onEscape?(): void;
  /** The user's work goes on in the page. */
  onLeave?(): void;
}

/** One Search Center for the pane, the page and the page without a connection. It lays itself out by its width. */
export function SearchCenter(props: SearchCenterProps): ReactNode {
  const { setup, state, onChange, page, attachment } = props;
  const t = useTranslations("searchCenter");
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const [overrides, setOverrides] = useState<Partial<SearchSettings>>();
  const [showsFacets, setShowsFacets] = useState(false);
  const { online } = useDevice();
  const [sourcesWithHits, setSourcesWithHits] = useState(0);
  const countSource = useCallback(() => {
    setSourcesWithHits((count) => count + 1);
    return () => setSourcesWithHits((count) => count - 1);
  }, []);

  const options = { ...setup.options, overrides: overrides ?? setup.options.overrides };
  const chosen = chosenCategories(state, options);
  const request = toRequest(state, options);
  const key = request ? toParameters(request) : "";
  const results = useResults(request, setup, props.first);
  const { answer, settled } = results;
  const selection = useSelection(answer, state.preview, attachment?.host);
  const { hits, selected } = selection;
  const previewed = selected && hitKey(selected) === state.preview ? selected : undefined;
  // "Nothing found" would then be untrue.
  const isOnlyInSources =
    sourcesWithHits > 0 && answer?.response.total === 0 && countFilters(state) === 0 && !results.error;
  // The list is drawn first.
  const facets = useDeferredValue(answer?.response.facets);
  const completions = useCompletions(state.q, chosen);

  const change = (changes: Partial<SearchState>, step = true): void =>
    onChange({ ...state, page: 1, preview: "", ...changes }, step);
  function changeAndType(changes: Partial<SearchState>): void {
    change(changes);
    input.current?.focus();
  }
  function setPreview(preview: string): void {
    onChange({ ...state, preview });
    // Whatever had the focus may be about to be covered. A phone, though, would bring up its keyboard.
    if (matchMedia("(pointer: fine)").matches) input.current?.focus();
  }
  function turnPage(step: number): void {
    const exists = step > 0 ? answer?.key === key && answer.response.next : state.page > 1;
    if (exists) changeAndType({ page: state.page + step });
  }
  const commands = useHitCommands({
    selection,
    list: { key, isPresent: answer?.key === key, settled },
    categories: options.categories,
    previewing: previewed !== undefined,
    online,
    attachment,
    setPreview,
    turnPage,
    onUse: useSearchHistory(state, results),
    onLeave: props.onLeave,
  });

  // Before the first search is asked, so that it is not answered under earlier rights.
  useLayoutEffect(() => startDevice(setup), [setup]);
  const group = t("title");
  useShortcut(["arrowdown", "arrowup"], t("keys.move"), undefined, { group });
  useShortcut(["pagedown", "pageup"], t("keys.page"), undefined, { group });
  useShortcut("enter", t("keys.preview"), undefined, { group });
  useShortcut("shift+enter", t("keys.open"), undefined, { group });
  useShortcut("mod+enter", t("keys.attach"), undefined, {
    group,
    enabled: (attachment?.host ?? attachment?.form) !== undefined,
  });
  useShortcut("escape", t("keys.back"), undefined, { group });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.defaultPrevented || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (previewed) setPreview("");
    else if (props.onEscape) props.onEscape();
    else changeAndType({ q: "" });
  }

  return (
    <div data-search-center className="@container/center flex min-h-0 flex-1 flex-col" onKeyDown={onKeyDown}>
      <div role="search" aria-label={t("title")} className="space-y-2 border-b p-3 @3xl/center:px-6">
        <div className="flex items-center gap-1">
          <SearchBox
            ref={input}
            value={state.q}
            onChange={(q) => change({ q }, false)}
            onKeyDown={commands.onKeyDown}
            completion={completions[0]}
            busy={request !== undefined && !settled}
            takesFocus={page}
            listId={hits.length > 0 ? listId : undefined}
            selectedRow={selected && hits.indexOf(selected)}
          />
          <SearchMenu
            state={state}
            options={options}
            mappable={setup.mappable}
            request={request}
            hits={hits}
            online={online}
            onChange={change}
            onSettings={setOverrides}
            onLeave={props.onLeave}
          />
          {props.controls}
        </div>
        <CategoryChips options={options} chosen={chosen} counts={answer?.response.counts} onChange={change} />
        <ActiveFilters state={state} options={options} facets={answer?.response.facets} onChange={changeAndType} />
      </div>

      {!request ? (
        <StartPanel online={online} options={options} onChoose={changeAndType} />
      ) : (
        <div data-answer={answer?.key === key ? answer.source : undefined} className="relative flex min-h-0 flex-1">
          {page && (
            <Facets
              className={clsx(
                "w-60 shrink-0 border-r py-3 pr-3 pl-6 @max-3xl/center:hidden",
                previewed && "@max-7xl/center:hidden",
              )}
              state={state}
              facets={facets}
              onChange={change}
            />
          )}
          <div className={clsx("flex min-w-0 flex-1 flex-col", previewed && "@max-3xl/center:invisible")}>
            <ResultToolbar
              response={answer?.response}
              settled={settled}
              completions={completions}
              sort={request.sort ?? options.defaults.sort}
              showsFacets={showsFacets}
              onToggleFacets={() => setShowsFacets(!showsFacets)}
              onChange={changeAndType}
            />
            {showsFacets && (
              <Facets
                className="max-h-[45%] shrink-0 border-b bg-subtle p-3 @3xl/center:hidden"
                state={state}
                facets={facets}
                onChange={change}
              />
            )}
            {!isOnlyInSources && (
              <ResultNotices
                results={results}
                state={state}
                options={options}
                chosen={chosen}
                onChange={changeAndType}
              />
            )}
            <ResultList
              id={listId}
              selection={selection}
              commands={commands}
              categories={options.categories}
              outdated={answer?.key !== key}
            />
            {online && state.q.trim() && !!setup.externalSources?.length && (
              <SourceHits sources={setup.externalSources} q={state.q} onFound={countSource} onLeave={props.onLeave} />
            )}
            <ResultFooter
              response={answer?.response}
              page={state.page}
              canAttach={selected !== undefined && commands.canAttach(selected)}
              canOpen={commands.canOpen}
              onTurn={turnPage}
            />
          </div>
          {previewed && (
            <Preview
              hit={previewed}
              category={options.categories.find(({ name }) => name === previewed.searchCategory)}
              position={{ row: hits.indexOf(previewed), rows: hits.length }}
              commands={commands}
              hostTitle={attachment?.host?.title}
              Article={props.Article}
              onClose={() => setPreview("")}
            />
          )}
        </div>
      )}
    </div>
  );
}
