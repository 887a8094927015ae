"use client";

import dynamic from "next/dynamic";

// The sanitiser is large, so it is loaded only by the forms that show formatted text.

export const LazyMarkdown = dynamic(() => import("@/components/ui/markdown").then((module) => module.Markdown), {
  ssr: false,
});

export const LazyHtml = dynamic(() => import("@/components/ui/safe-html").then((module) => module.SafeHtml), {
  ssr: false,
});
