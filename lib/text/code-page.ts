import chardet from "chardet";
import iconv from "iconv-lite";

const WESTERN_LETTERS = "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþœß";

/** In order of preference, each with the letters that its users write. */
const LATIN_CODE_PAGES = {
  "windows-1252": WESTERN_LETTERS,
  macintosh: WESTERN_LETTERS,
  cp850: WESTERN_LETTERS,
  "windows-1250": "áâäăąćčçďđéěęëíîľĺłńňóôöőŕřśšşťţúůüűýźžżß",
};

const EVERYDAY_SIGNS = "\u00a0€£¥¢§©®™°±²³µ·¼½¾×«»¡¿ªº–—‘’“”„•…";
const SIGNS_INSIDE_WORDS = "\u00a0’–—·…";
const OTHER_SCRIPTS = /^(windows-125[1356]|koi8-r|iso-8859-[5-8]|shift_jis|euc-jp|euc-kr|gb18030|big5)$/;
/** For text that is too short for statistics. */
const LAST_RESORTS = ["windows-1251", "gb18030"];
/** Unassigned bytes, half-width katakana, or a capital in mid-word. */
const MISREAD = /[\ufffd\uff61-\uff9f]|(?![a-z])\p{Ll}(?![A-Z])\p{Lu}/u;
const SAMPLE_BYTES = 64 * 1024;

/** The likeliest legacy code page. Western Windows wins unless the text reads better in another. */
export function guessCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 64);
  const sample = Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES));
  const other = otherScript(sample);
  if (other) return other;
  const scored = Object.entries(LATIN_CODE_PAGES).map(([name, letters]) => ({
    name,
    oddities: countOddities(iconv.decode(sample, name), letters),
  }));
  return scored.reduce((best, next) => (next.oddities < best.oddities ? next : best)).name;
}

/** Latin text has its high bytes one or two at a time; Cyrillic, Greek and East Asian text has them in runs. */
function otherScript(sample: Buffer): string | undefined {
  const runs = sample.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  const inLongRuns = runs.filter((run) => run.length >= 3).join("").length;
  if (inLongRuns < 4 || inLongRuns * 2 < runs.join("").length) return undefined;
  const words = sample.toString("latin1").match(/[\x80-\xff][\x40-\xff]*/g) ?? [];
  const text = Buffer.from(words.join(" "), "latin1");
  const likely = chardet.analyse(text).map((match) => match.name.toLowerCase());
  return [...likely.filter((name) => OTHER_SCRIPTS.test(name)), ...LAST_RESORTS].find(
    (name) => !MISREAD.test(iconv.decode(text, name)),
  );
}

function countOddities(text: string, letters: string): number {
  const isLetter = (character: string | undefined): boolean => /\p{L}/u.test(character ?? "");
  let oddities = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text[index - 1], text[index + 1]];
    if (letters.includes(character.toLowerCase())) {
      if (/\p{Lu}/u.test(character) && /\p{Ll}/u.test(before ?? "")) oddities += 1;
      else if (!isLetter(before) && !isLetter(after) && !"àéèóÀÉ".includes(character)) oddities += 1;
    } else if (!EVERYDAY_SIGNS.includes(character)) oddities += 1;
    else if (isLetter(before) && isLetter(after) && !SIGNS_INSIDE_WORDS.includes(character)) oddities += 1;
  }
  return oddities;
}
