import type { Color } from "@/lib/geo/style";

export type Theme = "light" | "dark";

const SYSTEM_DARK = "(prefers-color-scheme: dark)";

// A canvas cannot read the page's tokens, so the few that the map needs are repeated here.
export const INK: Color = { light: "#1a1c23", dark: "#e9eaee" };
export const PAPER: Color = { light: "#ffffff", dark: "#16171b" };
export const ACCENT: Color = { light: "#4a55d2", dark: "#a3abff" };
export const DANGER: Color = { light: "#c62b34", dark: "#ff9a9c" };
export const FOUND: Color = { light: "#d6246e", dark: "#ff7fb2" };
export const MUTED: Color = { light: "#6b7080", dark: "#a0a5b3" };

export function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === "light" || chosen === "dark") return chosen;
  return matchMedia(SYSTEM_DARK).matches ? "dark" : "light";
}

/** Gives the way to stop watching. */
export function watchTheme(changed: () => void): () => void {
  const [observer, system] = [new MutationObserver(changed), matchMedia(SYSTEM_DARK)];
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  system.addEventListener("change", changed);
  return () => {
    observer.disconnect();
    system.removeEventListener("change", changed);
  };
}

export function inTheme(color: Color, theme: Theme): string {
  return typeof color === "string" ? color : color[theme];
}

export function cssColor(color: Color): string {
  return typeof color === "string" ? color : `light-dark(${color.light}, ${color.dark})`;
}
