import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { createStore } from "./store";

const SEQUENCE_MS = 1200;

export interface Shortcut {
  /** Alternatives, each a key ("/", "escape"), a chord ("mod+k"; mod is Ctrl or ⌘) or a sequence ("g h"). */
  keys: readonly string[];
  label: string;
  /** The heading that the list on `?` shows it under. */
  group?: string;
}

interface Registration extends Shortcut {
  inDialogs?: boolean;
  run?: (event: KeyboardEvent) => void;
}

interface ShortcutOptions {
  group?: string;
  enabled?: boolean;
  /** Also works while a modal dialog is open. */
  inDialogs?: boolean;
}

const registered = createStore<readonly Registration[]>([]);
let previous = { chord: "", at: 0 };

/**
 * Binds keys while the component is mounted, and lists them on `?`. In a text box only chords with mod or alt fire.
 * The latest binding of a key wins. Without a handler, the keys are only listed.
 */
export function useShortcut(
  keys: string | readonly string[],
  label: string,
  handler?: (event: KeyboardEvent) => void,
  { group, enabled = true, inDialogs }: ShortcutOptions = {},
): void {
  const handle = useEffectEvent((event: KeyboardEvent) => handler?.(event));
  const alternatives = [keys].flat().join("\n").toLowerCase();
  const bound = handler !== undefined;
  useEffect(() => {
    if (!enabled) return;
    const run = bound ? (event: KeyboardEvent) => handle(event) : undefined;
    const entry = { keys: alternatives.split("\n"), label, group, inDialogs, run };
    registered.set([...registered.get(), entry]);
    addEventListener("keydown", dispatch);
    return () => {
      registered.set(registered.get().filter((other) => other !== entry));
      if (registered.get().length === 0) removeEventListener("keydown", dispatch);
    };
  }, [alternatives, label, group, enabled, inDialogs, bound]);
}

/** The shortcuts that work on the present screen. */
export function useShortcutList(): readonly Shortcut[] {
  return useSyncExternalStore(registered.subscribe, registered.get, registered.initial);
}

function dispatch(event: KeyboardEvent): void {
  // Autofill sends key events that have no key.
  if (event.defaultPrevented || event.isComposing || !event.key) return;
  const chord = chordOf(event);
  if (isTyping(event.target) && !/^(mod|alt)\+/.test(chord)) return;
  const sequence = event.timeStamp - previous.at < SEQUENCE_MS ? `${previous.chord} ${chord}` : chord;
  const modal = document.querySelector("dialog:modal");
  const usable = registered.get().filter(({ run, inDialogs }) => run && (inDialogs || !modal));
  const match =
    usable.findLast(({ keys }) => keys.includes(sequence)) ?? usable.findLast(({ keys }) => keys.includes(chord));
  previous = { chord: match ? "" : chord, at: event.timeStamp };
  if (!match) return;
  event.preventDefault();
  match.run?.(event);
}

function chordOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Which symbols need Shift depends on the keyboard, so it counts only with letters and named keys.
  const shift = shiftKey && /^\p{L}/u.test(key);
  return [(ctrlKey || metaKey) && "mod", altKey && "alt", shift && "shift", key.toLowerCase()]
    .filter(Boolean)
    .join("+");
}

function isTyping(target: EventTarget | null): boolean {
  const boxes = "textarea, select, input:not([type=checkbox], [type=radio], [type=button])";
  return target instanceof HTMLElement && (target.isContentEditable || target.matches(boxes));
}
