import { marked } from "marked";
import type { ReactNode } from "react";
import { SafeHtml } from "./safe-html";

/** Shows Markdown, or plain text with its line breaks. Render it on the server, or load it with `next/dynamic`. */
export function Markdown({ text, className }: { text: string; className?: string }): ReactNode {
  return <SafeHtml html={marked.parse(text, { async: false, breaks: true })} className={className} />;
}
