const TAGS = "a|b|i|u|p|br|hr|em|strong|span|div|ul|ol|li|h[1-6]|table|thead|tbody|tr|td|th|img|code|pre|sub|sup";

// Every repetition is bounded, so that no text can make these slow.
const MARKUP: [RegExp, string][] = [
  [/!?\[([^[\]\n]{0,500})\]\([^()\s]{0,2000}(?: "[^"\n]{0,200}")?\)/g, "$1"],
  [new RegExp(String.raw`</?(?:${TAGS})(?: [a-z-]{1,30}=[^<>]{0,500})? ?/?>`, "gi"), " "],
  // A snippet has no lines, and a heading would run into its text.
  [/^ {0,3}#{1,6} ([^\n]{0,200}[\p{L}\p{N}])(?= {0,8}\r?\n)/gmu, "$1:"],
  [/^ {0,8}(?:#{1,6} |> ?|[-*+] |`{3}.{0,30}$|[-|: ]{3,500}$)/gm, ""],
  [/^ {0,8}\| ?| ?\| {0,8}$/gm, ""],
  [/ \| /g, " · "],
  [/\*\*|~~|`/g, ""],
  [/(?<![\p{L}\p{N}])([*_])(\S(?:[^*_\n]{0,200}\S)?)\1(?![\p{L}\p{N}])/gu, "$2"],
  [/\\([\\*_#[\]()<>.!|-])/g, "$1"],
];
const MAY_HAVE_MARKUP = /[[<#>*+`~_|\\]|^ *-/m;

/** What a reader sees of Markdown, near enough to search and to quote. */
export function withoutMarkup(markdown: string): string {
  if (!MAY_HAVE_MARKUP.test(markdown)) return markdown;
  return MARKUP.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), markdown);
}
