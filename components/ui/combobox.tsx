"use client";

import clsx from "clsx";
import { Check, ChevronsUpDown, X } from "lucide-react";
import { useTranslations } from "next-intl";
import {
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { anchorPopup } from "./anchor-popup";
import { useFieldControl } from "./field";
import { usePendingInput } from "./pending-input";
import { Spinner } from "./spinner";
import { toast } from "./toast";
import { type Option, type OptionSource, useOptionSearch } from "./use-option-search";

export type { Option };

interface SharedProps<T extends Option> {
  options: OptionSource<T>;
  /** Offers what was typed as a new choice, and takes it when the box is left. */
  create?: (text: string) => T;
  /** Words that offer, where it adds nothing. */
  createLabel?: (text: string) => string;
  /** Text that names no option stays in the box, and holds up a save until it is dealt with. */
  keepsTyped?: boolean;
  placeholder?: string;
  disabled?: boolean;
  "aria-label"?: string;
  onBlur?: () => void;
  ref?: Ref<HTMLInputElement>;
  className?: string;
}

/** Picks one option by typing. The value is the whole option, so its label is known without a request. */
export function Combobox<T extends Option>(
  props: SharedProps<T> & { value: T | null; onChange: (value: T | null) => void; clearable?: boolean },
): ReactNode {
  const { value, onChange, ...shared } = props;
  return <Picker {...shared} chosen={value ? [value] : []} onChange={(chosen) => onChange(chosen[0] ?? null)} />;
}

/** Picks several options, shown as chips. */
export function MultiCombobox<T extends Option>(
  props: SharedProps<T> & { value: readonly T[]; onChange: (value: T[]) => void },
): ReactNode {
  const { value, ...shared } = props;
  return <Picker {...shared} multiple chosen={value} />;
}

interface PickerProps<T extends Option> extends SharedProps<T> {
  chosen: readonly T[];
  onChange: (chosen: T[]) => void;
  multiple?: boolean;
  clearable?: boolean;
}

function Picker<T extends Option>(props: PickerProps<T>): ReactNode {
  const { chosen, onChange, multiple, clearable = true, create, disabled } = props;
  const t = useTranslations("ui");
  const { createLabel = (name) => t("addItem", { name }) } = props;
  const listId = useId();
  const frame = useRef<HTMLDivElement>(null);
  const popup = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const [typed, setTyped] = useState<string>();
  const [position, setPosition] = useState(0);
  const [enterWaits, setEnterWaits] = useState(false);
  const { options: found, loading, more, error } = useOptionSearch(props.options, typed ?? "", open);
  const created = typed?.trim() && create?.(typed.trim());
  const options = created && !found.some(({ value }) => value === created.value) ? [...found, created] : found;
  const active = Math.min(position, options.length - 1);
  const isChosen = (option: T): boolean => chosen.some(({ value }) => value === option.value);
  const remove = (option: T): void => onChange(chosen.filter(({ value }) => value !== option.value));

  useLayoutEffect(() => {
    if (open && popup.current && frame.current) return anchorPopup(popup.current, frame.current, { matchWidth: true });
  }, [open]);
  useLayoutEffect(() => {
    if (open) document.getElementById(`${listId}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [open, active, listId]);

  // A quick typist presses Enter before the options arrive.
  const pickActive = useEffectEvent(() => options[active] && pick(options[active]));
  useEffect(() => {
    if (!enterWaits || loading) return;
    setEnterWaits(false);
    pickActive();
  }, [enterWaits, loading]);

  function close(): void {
    setEnterWaits(false);
    setOpen(false);
    setTyped(undefined);
    setPosition(0);
  }

  function pick(option: T): void {
    if (option.disabled) return;
    if (!multiple) onChange([option]);
    else if (isChosen(option)) remove(option);
    else onChange([...chosen, option]);
    close();
  }

  /** What was typed and not picked would otherwise be lost by going straight on to Save. */
  function takeTyped(): (() => void) | undefined {
    const text = typed?.trim();
    const [named, namesake] = found.filter(({ label }) => label.toLowerCase() === text?.toLowerCase());
    const listed = named && !namesake && !named.disabled && !loading ? named : undefined;
    const meant = listed ?? (created ? (found.find(({ value }) => value === created.value) ?? created) : undefined);
    if (text && !meant && props.keepsTyped) {
      setOpen(false);
      return () => {
        toast(t("notPicked", { text }), { tone: "danger" });
        frame.current?.querySelector("input")?.focus();
        setOpen(true);
      };
    }
    if (typed === "" && !multiple && clearable && chosen.length > 0) onChange([]);
    else if (meant && !isChosen(meant)) pick(meant);
    close();
  }
  usePendingInput(typed !== undefined, takeTyped);

  function handleKey(event: KeyboardEvent<HTMLInputElement>): void {
    const last = chosen.at(-1);
    if (event.nativeEvent.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const step = event.key === "ArrowDown" ? 1 : -1;
      if (open && options.length > 0) setPosition((active + step + options.length) % options.length);
      setOpen(true);
    } else if (event.key === "Enter" && open) {
      if (loading) setEnterWaits(true);
      else if (options[active]) pick(options[active]);
    } else if (event.key === "Escape" && (open || typed !== undefined)) close();
    else if (event.key === "Backspace" && multiple && !typed && last) remove(last);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={frame}
      className={clsx(
        "control relative flex flex-wrap items-center gap-1 py-0.5 pr-8",
        disabled && "bg-subtle text-muted",
        props.className,
      )}
    >
      {multiple &&
        chosen.map((option) => (
          <span
            key={option.value}
            title={option.description}
            className="flex h-6 max-w-full items-center rounded-sm bg-hover pl-2 text-xs first:-ml-1.5"
          >
            <span className={clsx("truncate", disabled && "pr-2")}>{option.label}</span>
            {!disabled && (
              <RemoveButton label={t("removeItem", { name: option.label })} onClick={() => remove(option)} />
            )}
          </span>
        ))}
      <input
        {...useFieldControl()}
        {...(typed && !open && { "aria-invalid": true })}
        ref={props.ref}
        role="combobox"
        aria-label={props["aria-label"]}
        aria-expanded={open}
        aria-controls={open ? listId : undefined}
        aria-autocomplete="list"
        aria-activedescendant={open && active >= 0 ? `${listId}-${active}` : undefined}
        autoComplete="off"
        disabled={disabled}
        placeholder={chosen.length === 0 ? props.placeholder : undefined}
        value={typed ?? (multiple ? "" : (chosen[0]?.label ?? ""))}
        onChange={(event) => {
          setTyped(event.target.value);
          setEnterWaits(false);
          setPosition(0);
          setOpen(true);
        }}
        onClick={() => setOpen(true)}
        onFocus={(event) => event.target.select()}
        onBlur={() => {
          takeTyped();
          props.onBlur?.();
        }}
        onKeyDown={handleKey}
        className="-mr-8 h-6 w-24 min-w-0 flex-1 truncate pr-8 outline-none placeholder:text-muted"
      />
      <span className="pointer-events-none absolute top-0.75 right-1 flex size-6 items-center justify-center text-muted">
        {open && loading ? (
          <Spinner />
        ) : !multiple && clearable && !disabled && chosen[0] ? (
          <RemoveButton label={t("clear")} onClick={() => onChange([])} />
        ) : (
          <ChevronsUpDown className="size-3.5" />
        )}
      </span>
      {open && (
        // Pressing the list must not take the focus from the text box.
        <div
          ref={popup}
          popover="manual"
          className="popup flex flex-col"
          onMouseDown={(event) => event.preventDefault()}
        >
          <ul
            id={listId}
            role="listbox"
            aria-label={t("options")}
            aria-multiselectable={multiple}
            aria-busy={loading}
            className="max-h-72 overflow-y-auto p-1 empty:p-0"
          >
            {options.map((option, index) => (
              <li
                key={option.value}
                id={`${listId}-${index}`}
                role="option"
                aria-selected={isChosen(option)}
                aria-disabled={option.disabled}
                onPointerMove={() => setPosition(index)}
                onClick={() => pick(option)}
                className={clsx(
                  "flex cursor-pointer items-center gap-2 rounded-md px-2 py-1.5 aria-disabled:opacity-50",
                  index === active && "bg-hover",
                )}
              >
                <span className="min-w-0 flex-1 wrap-anywhere">
                  {option === created ? createLabel(option.label) : option.label}
                  {option.description && <span className="block text-xs text-muted">{option.description}</span>}
                </span>
                {isChosen(option) && <Check className="text-accent-ink" />}
              </li>
            ))}
          </ul>
          <p role="status" className={clsx("px-3 py-2 empty:p-0", error ? "text-danger" : "text-muted")}>
            {options.length === 0 && (loading ? t("loading") : (error ?? t("noMatches")))}
            {more && t("typeForMore")}
          </p>
        </div>
      )}
    </div>
  );
}

function RemoveButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      onClick={onClick}
      className="pointer-events-auto flex size-6 shrink-0 items-center justify-center rounded-sm text-muted hover:text-ink"
    >
      <X className="size-3" />
    </button>
  );
}
