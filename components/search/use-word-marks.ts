import { type RefObject, useEffect } from "react";
import type { SearchHit } from "@/lib/search/types";

const NAME = "found-words";
const MOST_MARKS = 500;
/** Scripts that put spaces between words. In the others a word may begin anywhere. */
const SPACED = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]`;

let sheet: CSSStyleSheet | undefined;

/** Marks the words that the hit was found by wherever they stand in the element, without touching its content. */
export function useWordMarks(element: RefObject<HTMLElement | null>, { title, snippet, highlights }: SearchHit): void {
  const words = [
    ...highlights.title.map((range) => title.slice(...range)),
    ...highlights.snippet.map((range) => snippet.slice(...range)),
  ];
  const alternatives = [...new Set(words)]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
    .join("|");

  useEffect(() => {
    const root = element.current;
    if (!root || !alternatives || !CSS.highlights) return;
    adoptStyle();
    const pattern = new RegExp(`(?<!${SPACED})(?:${alternatives})(?!${SPACED})`, "giu");
    const mark = (): void => void CSS.highlights.set(NAME, new Highlight(...rangesIn(root, pattern)));
    const observer = new MutationObserver(mark);
    observer.observe(root, { childList: true, subtree: true, characterData: true });
    mark();
    return () => {
      observer.disconnect();
      CSS.highlights.delete(NAME);
    };
  }, [element, alternatives]);
}

function rangesIn(root: HTMLElement, pattern: RegExp): StaticRange[] {
  const ranges: StaticRange[] = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { index, 0: word } of (node.nodeValue ?? "").matchAll(pattern)) {
      const bounds = { startContainer: node, startOffset: index, endContainer: node, endOffset: index + word.length };
      if (ranges.push(new StaticRange(bounds)) === MOST_MARKS) return ranges;
    }
  }
  return ranges;
}

/** The rule is added here, because not every CSS compiler knows `::highlight`. */
function adoptStyle(): void {
  if (sheet) return;
  sheet = new CSSStyleSheet();
  sheet.replaceSync(`::highlight(${NAME}) { background: var(--color-mark); color: var(--color-ink) }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
