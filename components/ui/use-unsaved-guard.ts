import { useTranslations } from "next-intl";
import { useEffect } from "react";

/** The question of each component that holds unsaved work. */
const guards = new Set<{ question: string }>();
let agreed = false;

/** While `unsaved` is true, following a link, going back, reloading or closing the tab asks first. */
export function useUnsavedGuard(unsaved: boolean): void {
  const question = useTranslations("ui")("leaveUnsaved");
  useEffect(() => {
    if (!unsaved) return;
    const guard = { question };
    if (guards.size === 0) listen("addEventListener");
    guards.add(guard);
    return () => {
      guards.delete(guard);
      if (guards.size === 0) listen("removeEventListener");
    };
  }, [unsaved, question]);
}

/** Call this before leaving by code, such as `router.push`. True when nothing is unsaved, or the user agrees. */
export function confirmLeave(): boolean {
  const [guard] = guards;
  if (!guard || agreed) return true;
  // A link that navigates by code is asked about twice within one click.
  agreed = confirm(guard.question);
  setTimeout(() => (agreed = false));
  return agreed;
}

function listen(method: "addEventListener" | "removeEventListener"): void {
  window[method]("beforeunload", askBeforeUnload);
  window[method]("click", askBeforeLink, true);
  (window as { navigation?: EventTarget }).navigation?.[method]("navigate", askBeforeBack);
}

function askBeforeUnload(event: Event): void {
  event.preventDefault();
}

function askBeforeLink(event: Event): void {
  const { ctrlKey, metaKey, shiftKey, target } = event as MouseEvent;
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>("a[href]") : null;
  if (!link || ctrlKey || metaKey || shiftKey || link.target === "_blank" || link.hasAttribute("download")) return;
  // Other sites are left through `beforeunload`, and a link within the page leaves nothing.
  const samePage = link.pathname === location.pathname && link.search === location.search;
  if (link.origin !== location.origin || samePage || confirmLeave()) return;
  event.preventDefault();
  event.stopPropagation();
}

function askBeforeBack(event: Event): void {
  const { navigationType, destination } = event as Event & { navigationType: string; destination: { url: string } };
  if (navigationType !== "traverse" || !event.cancelable) return;
  if (formAt(destination.url) !== formAt(location.href) && !confirmLeave()) event.preventDefault();
}

/** The parts of an address that choose the open form. A tab or a sort order leaves it as it is. */
function formAt(address: string): string {
  const { pathname, searchParams } = new URL(address);
  return JSON.stringify([pathname, searchParams.get("beside"), searchParams.get("open")]);
}
