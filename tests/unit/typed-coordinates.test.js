import { expect, test } from "vitest";
import { readPosition, readTypedPart, writeTypedPart } from "@/lib/geometry/typed-coordinates";

test.each([
  "42.35, -93.62",
  "42.35,-93.62",
  "42.35\t-93.62",
  "42,35 -93,62",
  "42,35; −93,62",
  "(42.35, -93.62)",
  "42.35° N, 93.62° W",
  "93.62W 42.35N",
  "N 42.35 W 93.62",
  `42°21'0.0"N 93°37'12.0"W`,
  "42° 21′ N, 93° 37.2′ W",
])("%j is read as people mean it", (text) => {
  expect(readPosition(text)).toEqual([-93.62, 42.35]);
});

test.each(["", "42.35", "-93.62, 42.35", "42 N 93 S", "365000 5621000", "1, 2, 3, 4, 5", "Main Street"])(
  "%j is no position",
  (text) => {
    expect(readPosition(text)).toBeUndefined();
  },
);

test("a polygon with a hole comes back from its text with every digit", () => {
  const rings = [
    [
      [0.12345678901234568, 0],
      [4, 0],
      [4, 4],
      [0.12345678901234568, 0],
    ],
    [
      [2, 0.0000001],
      [3, 1],
      [3, 2],
      [2, 0.0000001],
    ],
  ];
  const part = { type: "Polygon", coordinates: rings };
  expect(readTypedPart("polygon", writeTypedPart(part))).toEqual({ part });
});

test("a refusal quotes the line, or says what is missing", () => {
  expect(readTypedPart("line", "1, 2\nsoon").problem).toEqual({ key: "geometry.unreadable", values: { text: "soon" } });
  expect(readTypedPart("polygon", "1, 2\n2, 3").problem.key).toBe("geometry.shortRing");
  expect(readTypedPart("point", "1, 2\n2, 3").problem.key).toBe("geometry.onePosition");
});
