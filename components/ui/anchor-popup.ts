const GAP = 4;
const MARGIN = 8;

export interface Placement {
  /** Which edge of the anchor the popup lines up with. */
  align?: "start" | "end";
  matchWidth?: boolean;
}

/**
 * Shows a `popover` element under its anchor, or above it where there is more room, and keeps it there.
 * The top layer puts it over dialogs and outside any scrolling parent. Returns the function that stops following.
 */
export function anchorPopup(popup: HTMLElement, anchor: HTMLElement, { align, matchWidth }: Placement): () => void {
  function place(): void {
    const box = anchor.getBoundingClientRect();
    const below = innerHeight - box.bottom - GAP - MARGIN;
    const above = box.top - GAP - MARGIN;
    popup.style.maxWidth = `${innerWidth - 2 * MARGIN}px`;
    if (matchWidth) popup.style.width = `${Math.max(box.width, 220)}px`;
    const flip = popup.scrollHeight > below && above > below;
    const left = align === "end" ? box.right - popup.offsetWidth : box.left;
    Object.assign(popup.style, {
      left: `${Math.max(MARGIN, Math.min(left, innerWidth - popup.offsetWidth - MARGIN))}px`,
      top: flip ? "auto" : `${box.bottom + GAP}px`,
      bottom: flip ? `${innerHeight - box.top + GAP}px` : "auto",
      maxHeight: `${flip ? above : below}px`,
    });
  }

  if (!popup.matches(":popover-open")) popup.showPopover();
  place();
  let frame = 0;
  // Placing resizes the popup, which must not happen inside the observer's own callback.
  const resizes = new ResizeObserver(() => (frame = requestAnimationFrame(place)));
  resizes.observe(popup);
  resizes.observe(anchor);
  addEventListener("scroll", place, true);
  addEventListener("resize", place);
  return () => {
    cancelAnimationFrame(frame);
    resizes.disconnect();
    removeEventListener("scroll", place, true);
    removeEventListener("resize", place);
  };
}
