import clsx from "clsx";
import type { ReactNode } from "react";
import sanitize from "sanitize-html";

const RULES: sanitize.IOptions = {
  allowedTags: [
    ...["p", "br", "hr", "div", "span", "blockquote", "pre", "code", "kbd", "a", "img", "h2", "h3", "h4", "h5", "h6"],
    ...["b", "strong", "i", "em", "u", "s", "del", "ins", "sub", "sup", "small", "mark", "abbr"],
    ...["ul", "ol", "li", "dl", "dt", "dd", "table", "caption", "thead", "tbody", "tfoot", "tr", "th", "td"],
  ],
  allowedAttributes: {
    a: ["href", "title", "rel", "target"],
    img: ["src", "alt", "width", "height"],
    abbr: ["title"],
    ol: ["start"],
    th: ["colspan", "rowspan"],
    td: ["colspan", "rowspan"],
  },
  allowedSchemes: ["http", "https", "mailto", "tel"],
  allowProtocolRelative: false,
  transformTags: {
    // The page has its own main heading.
    h1: "h2",
    a: (tagName, { target: _target, ...attribs }) => ({
      tagName,
      attribs: {
        ...attribs,
        rel: "noopener noreferrer",
        ...(/^https?:/i.test(attribs.href ?? "") && { target: "_blank" }),
      },
    }),
    img: (tagName, attribs) => ({ tagName, attribs: { alt: "", ...attribs } }),
  },
};

/**
 * Shows HTML from a user or from configuration without its scripts, styles and forms.
 * The sanitiser is large: render this on the server, or load it with `next/dynamic`.
 */
export function SafeHtml({ html, className }: { html: string; className?: string }): ReactNode {
  return <div className={clsx("prose", className)} dangerouslySetInnerHTML={{ __html: sanitize(html, RULES) }} />;
}
