import fc from "fast-check";
import { expect, test } from "vitest";
import { highlighter } from "@/lib/analysis/highlight";
import { asciiAtomsOf, atomsOf } from "@/lib/analysis/atoms";
import { withoutMarkup } from "@/lib/analysis/markup";
import { parseQuery } from "@/lib/analysis/parse-query";
import { wantedLeaves } from "@/lib/analysis/query";
import { editDistance, similarTerms } from "@/lib/analysis/spelling";
import { languageOf, stem } from "@/lib/analysis/stem";
import { compileSynonyms } from "@/lib/analysis/synonyms";
import { tokenize } from "@/lib/analysis/tokenize";

const PIECES = `( ) " “ ” - * : / AND OR NOT NEAR NEAR/2 title: pump the bin QX-44 555 (555) l’eau a@b.c 通知 ß \u0301 🙂 \0`;
const piece = fc.constantFrom(...PIECES.split(" "), " ", " ", " ", " ", " ", " ", "\n", "\ud800");
const syntax = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join(""));
const anyText = fc.oneof(syntax, syntax, fc.string({ unit: "binary", maxLength: 60 }));
const options = { fields: ["title"], languages: ["en"], synonyms: compileSynonyms({ en: [["bin", "trash can"]] }) };
const check = (property, numRuns = 2000) => fc.assert(property, { seed: 6, numRuns });

test("any text parses, and to something whenever it holds a word", () => {
  check(
    fc.property(anyText, fc.constantFrom("or", "and"), (text, operator) => {
      const { root, refusal } = parseQuery(text, { ...options, operator });
      if (!refusal) expect(root !== null).toBe(tokenize(text).length > 0);
      for (const leaf of root ? wantedLeaves(root) : []) {
        if (leaf.type === "word")
          expect(leaf.start >= 0 && leaf.start < leaf.end && leaf.end <= text.length).toBe(true);
      }
    }),
  );
});

test("NOT leaves out one word, and each NEAR of a chain keeps its distance", () => {
  const terms = (nodes) => nodes.map(({ term }) => term);
  for (const query of ["pump NOT valve leak ", "pump NOT  valve leak ", "pump -valve leak "]) {
    const { should, not } = parseQuery(query).root;
    expect([terms(should), terms(not)], query).toEqual([["pump", "leak"], ["valve"]]);
  }
  const { must } = parseQuery("gate NEAR/2 valve NEAR/9 leak NEAR/9 main ").root;
  expect(must.map(({ parts, distance }) => [...terms(parts), distance])).toEqual([
    ["gate", "valve", 2],
    ["valve", "leak", "main", 9],
  ]);
});

test.each([
  "(617) 555-0142\n(617) 555-0143",
  "(617) 555 0142 (617) 555 0143",
  "2026-05-01 617 555 0142, 617 555 0143",
  "Unit 12 02139\n617 555 0142\n+1 (617) 555-0143",
])("both phone numbers are found in %j", (text) => {
  expect(tokenize(text).map(({ term }) => term)).toEqual(expect.arrayContaining(["=6175550142", "=6175550143"]));
});

test.each(["0171/123 45 67", "0171/1234 567", "0171-123 4567", "0171 1234567"])("%s is one phone number", (text) => {
  expect(tokenize(text).map(({ term }) => term)).toContain("=1711234567");
});

test("highlights lie inside the snippet, in order and apart", () => {
  check(
    fc.property(anyText, fc.array(anyText, { maxLength: 8 }), (query, texts) => {
      const { text, highlights } = highlighter(parseQuery(query, options).root, "en").snippet(texts.join(" "), 80);
      const bounds = [0, ...highlights.flat(), text.length];
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
      expect(text.length).toBeLessThanOrEqual(85);
    }),
    500,
  );
});

test("composed and decomposed text have the same terms", () => {
  const letters = fc.string({ unit: fc.constantFrom(..."aÅñéǖ ßİがパ한글ệ-1"), maxLength: 12 });
  const terms = (text) => tokenize(text).map(({ term }) => term);
  check(
    fc.property(letters, (text) => void expect(terms(text.normalize("NFD"))).toEqual(terms(text))),
    500,
  );
});

test("the walk for similar terms misses none that a comparison with every term finds", () => {
  const word = (minLength) => fc.string({ unit: fc.constantFrom(..."abc"), minLength, maxLength: 7 });
  check(
    fc.property(
      fc.uniqueArray(word(1), { maxLength: 200, size: "max" }),
      word(4),
      fc.constantFrom(1, 2),
      (terms, typed, edits) => {
        const isClose = (term) =>
          term !== typed && editDistance(typed, term) <= edits && (edits === 1 || term[0] === typed[0]);
        expect(similarTerms(terms.sort(), typed, edits)).toEqual(terms.filter(isClose));
      },
    ),
    200,
  );
  expect([editDistance("hydrnat", "hydrant"), editDistance("kitten", "sitting")]).toEqual([1, 3]);
});

test.each([
  ["en", "leak leaks leaking leaked"],
  ["de", "haus hauser haeuser hauses"],
  ["es", "informacion informaciones informar"],
  ["fr", "verifie verifiee verifies verifier"],
])("%s: %s share a stem", (language, words) => {
  expect(new Set(words.split(" ").map((word) => stem(word, language))).size).toBe(1);
});

test("a language is known by its code or its name", () => {
  const written = ["de-AT", "DE", "Deutsch", "Spanish", "zh_CN", "", null, "no idea what"];
  expect(written.map((value) => languageOf(value, "en"))).toEqual(["de", "de", "de", "es", "zh", "en", "en", "en"]);
});

test("markup goes, and text that only resembles it stays", () => {
  expect(withoutMarkup("# A **b** _c_ [d](http://e) <b>f</b>")).toBe("A b c d  f ");
  expect(withoutMarkup("## Cause\nA fuse\n# Why?\nAge")).toBe("Cause:\nA fuse\nWhy?\nAge");
  expect(withoutMarkup("| Size | Fee |\n| --- | --- |\n| Small | $5 |")).toBe("Size · Fee\n\nSmall · $5");
  const plain = "a < b and c > d, snake_case_name, 2 * 3, <maren@x.example>";
  expect(withoutMarkup(plain)).toBe(plain);
});

test("the quick reading of ASCII agrees with the general one", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary-ascii", maxLength: 3 }),
    fc.constantFrom("Ab".repeat(20), "19".repeat(20)),
  );
  for (const text of fc.sample(fc.string({ unit }), { seed: 2, numRuns: 500 })) {
    expect(asciiAtomsOf(text)).toEqual(atomsOf(text));
  }
});
