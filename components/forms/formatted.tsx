"use client";

import { onDemand } from "./on-demand";

// The sanitiser is large, so it is loaded only by the forms that show formatted text.

export const LazyMarkdown = onDemand(() => import("@/components/ui/markdown").then((module) => module.Markdown));

export const LazyHtml = onDemand(() => import("@/components/ui/safe-html").then((module) => module.SafeHtml));
