import { Search } from "lucide-react";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, type ReactNode, type RefObject, useLayoutEffect, useSyncExternalStore } from "react";
import { Spinner } from "@/components/ui/spinner";
import { focusRequests, typedAhead } from "./pane-state";
import { useLasting } from "./use-lasting";

/** Longer text scrolls in the box, and a completion would no longer line up with it. */
const LONGEST_COMPLETED = 30;
const SPINNER_AFTER_MS = 200;

interface SearchBoxProps {
  ref: RefObject<HTMLInputElement | null>;
  value: string;
  onChange(value: string): void;
  onKeyDown(event: KeyboardEvent<HTMLInputElement>): void;
  /** The whole query with its last word finished. The right arrow takes it. */
  completion?: string;
  busy: boolean;
  takesFocus?: boolean;
  listId?: string;
  selectedRow?: number;
}

let servedRequest = 0;

/** The focus stays here while the arrows move through the results. */
export function SearchBox(props: SearchBoxProps): ReactNode {
  const { ref, value, onChange, completion = "", takesFocus, listId, selectedRow } = props;
  const t = useTranslations("searchCenter");
  const request = useSyncExternalStore(focusRequests.subscribe, focusRequests.get, focusRequests.initial);
  const spins = useLasting(props.busy, SPINNER_AFTER_MS);
  const fits = value.length <= LONGEST_COMPLETED && completion.toLowerCase().startsWith(value.toLowerCase());
  const rest = fits ? completion.slice(value.length) : "";

  useLayoutEffect(() => {
    const box = ref.current;
    if (!box || (!takesFocus && request === servedRequest)) return;
    const isAsked = request !== servedRequest;
    servedRequest = request;
    box.focus();
    // Text that was typed while this box was loading is carried on, not replaced.
    if (isAsked && !typedAhead.get()) box.select();
    else box.setSelectionRange(box.value.length, box.value.length);
    typedAhead.set(false);
  }, [ref, request, takesFocus]);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const atEnd = event.currentTarget.selectionStart === value.length;
    if (event.key === "ArrowRight" && atEnd && rest) onChange(value + rest);
    else props.onKeyDown(event);
  }

  return (
    <div className="control relative mr-1 flex items-center gap-2 py-0 @3xl/center:min-h-10 @3xl/center:max-w-3xl @3xl/center:text-lg">
      <Search className="text-muted" />
      <div className="relative min-w-0 flex-1">
        <input
          ref={ref}
          role="combobox"
          aria-label={t("search")}
          aria-haspopup="grid"
          aria-autocomplete="both"
          aria-expanded={listId !== undefined}
          aria-controls={listId}
          aria-activedescendant={listId && selectedRow !== undefined ? `${listId}-${selectedRow}` : undefined}
          placeholder={t("placeholder")}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          enterKeyHint="search"
          value={value}
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={onKeyDown}
          className="peer block w-full py-1 outline-none placeholder:text-muted"
        />
        {rest && (
          <div
            aria-hidden
            className="pointer-events-none absolute inset-0 hidden overflow-hidden py-1 whitespace-pre text-muted peer-focus:block"
          >
            <span className="invisible">{value}</span>
            {rest}
          </div>
        )}
      </div>
      {spins && <Spinner className="text-muted" />}
    </div>
  );
}
