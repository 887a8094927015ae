import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, useEffect, useEffectEvent, useState } from "react";
import type { Attaching } from "@/components/records/open-record";
import { toast } from "@/components/ui/toast";
import { confirmLeave } from "@/components/ui/use-unsaved-guard";
import type { OfferedCategory, SearchHit } from "@/lib/search/types";
import { hitKey } from "./search-state";
import type { Selection } from "./use-selection";

type Command = "preview" | "open" | "attach";

export interface HitCommands {
  run(command: Command, hit: SearchHit): void;
  canAttach(hit: SearchHit): boolean;
  /** The label of the open form's field, where attaching means filling it with the hit. */
  fieldFor(hit: SearchHit): string | undefined;
  /** Record pages need a connection. */
  canOpen: boolean;
  move(step: number): void;
  onKeyDown(event: KeyboardEvent<HTMLInputElement>): void;
}

interface Context {
  selection: Selection;
  /** The present request, and whether the list on screen, and the last word, are about it. */
  list: { key: string; isPresent: boolean; settled: boolean };
  categories: OfferedCategory[];
  previewing: boolean;
  online: boolean;
  attachment?: Attaching;
  setPreview(key: string): void;
  /** Goes to the next page or the one before, if there is one. */
  turnPage(step: number): void;
  /** The user has done something with a hit. */
  onUse(): void;
  onLeave?(): void;
}

/** What can be done with a hit, by key or by pointer. */
export function useHitCommands(context: Context): HitCommands {
  const { selection, list, previewing, online, attachment, setPreview } = context;
  const router = useRouter();
  const [waiting, setWaiting] = useState<{ command: Command; key: string }>();
  const t = useTranslations("searchCenter");
  const isOpen = ({ entity, id }: SearchHit): boolean =>
    attachment?.host?.entity === entity && attachment.host.id === id;
  function isAttachable(hit: SearchHit): boolean {
    const hosts = context.categories.find(({ name }) => name === hit.searchCategory)?.attachTo ?? [];
    return attachment?.host !== undefined && hosts.includes(attachment.host.entity) && attachment.accepts(hit.entity);
  }
  const fieldFor = (hit: SearchHit): string | undefined =>
    isOpen(hit) || isAttachable(hit) ? undefined : attachment?.form?.fieldFor(hit.entity);
  const canAttach = (hit: SearchHit): boolean => !isOpen(hit) && (isAttachable(hit) || fieldFor(hit) !== undefined);

  function run(command: Command, hit: SearchHit): void {
    selection.select(hit);
    context.onUse();
    const field = fieldFor(hit);
    if (command === "attach" && field !== undefined) {
      setPreview("");
      attachment?.form?.refer(hit);
      toast(t("filled", { field, title: hit.title }));
      context.onLeave?.();
    } else if (command === "attach" && canAttach(hit)) {
      setPreview("");
      void attachment?.attach({ entity: hit.entity, id: hit.id }).then((done) => done && context.onLeave?.());
    } else if (command !== "open" || !online) {
      setPreview(hitKey(hit));
    } else if (hit.url.startsWith("/")) {
      if (!isOpen(hit) && !confirmLeave()) return;
      context.onLeave?.();
      router.push(hit.url);
    } else {
      open(hit.url, "_blank", "noopener,noreferrer");
    }
  }

  function move(step: number): void {
    const { hits, selected } = selection;
    const next = hits[selected ? hits.indexOf(selected) + step : 0];
    if (!next) return;
    selection.select(next);
    if (previewing) setPreview(hitKey(next));
  }

  // Quick hands press Enter before the list has caught up with them. It must never act on the earlier list.
  const runWaiting = useEffectEvent(() => {
    setWaiting(undefined);
    if (waiting?.key === list.key && selection.selected) run(waiting.command, selection.selected);
  });
  useEffect(() => {
    if (waiting && list.settled) runWaiting();
  }, [waiting, list.settled]);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      move(event.key === "ArrowDown" ? 1 : -1);
    } else if (event.key === "PageDown" || event.key === "PageUp") {
      event.preventDefault();
      context.turnPage(event.key === "PageDown" ? 1 : -1);
    } else if (event.key === "Enter") {
      event.preventDefault();
      const command = event.ctrlKey || event.metaKey ? "attach" : event.shiftKey || previewing ? "open" : "preview";
      if (!list.isPresent) setWaiting({ command, key: list.key });
      else if (selection.selected) run(command, selection.selected);
    }
  }

  return { run, canAttach, fieldFor, canOpen: online, move, onKeyDown };
}
