import { setImmediate as letOthersRun } from "node:timers/promises";
import { Parser } from "htmlparser2";
import { type ExtractionLimits, type RawText, unreadable } from "./limits";

const UNSEEN = new Set(["script", "style", "template", "noscript", "svg", "title"]);
const INLINE = new Set("a abbr b cite code em font i kbd mark q s small span strong sub sup u wbr".split(" "));
const CELLS = new Set(["td", "th"]);
const PIECE_LENGTH = 16_384;
const MAX_DEPTH = 5000;

/** The text that a reader of the page sees, with its paragraphs. */
export async function htmlText(html: string, limits: ExtractionLimits): Promise<RawText> {
  let [text, title, unseen, depth, preformatted] = ["", "", 0, 0, 0];
  let inTitle = false;
  const cross = (tag: string, step: 1 | -1): void => {
    depth += step;
    if (UNSEEN.has(tag)) unseen += step;
    else if (!INLINE.has(tag)) text += CELLS.has(tag) ? " " : tag !== "br" || step > 0 ? "\n" : "";
    if (tag === "pre") preformatted += step;
    inTitle = tag === "title" && step > 0 && unseen === 1;
  };
  const parser = new Parser({
    onopentagname: (tag) => cross(tag, 1),
    onclosetag: (tag) => cross(tag, -1),
    ontext(piece) {
      if (inTitle) title += piece;
      else if (unseen === 0) text += preformatted > 0 ? piece : piece.replace(/\s+/g, " ");
    },
  });
  const deadline = Date.now() + 1000 * limits.seconds;
  for (let at = 0; at < html.length && text.length <= 2 * limits.characters; at += PIECE_LENGTH) {
    parser.write(html.slice(at, at + PIECE_LENGTH));
    if (depth > MAX_DEPTH) throw unreadable("damaged");
    if (Date.now() > deadline) throw unreadable("time");
    await letOthersRun();
  }
  parser.end();
  return { text: text.replace(/ +/g, " ").replace(/ ?\n ?/g, "\n"), title };
}
