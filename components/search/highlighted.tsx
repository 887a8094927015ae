import { Fragment, type ReactNode } from "react";
import type { Range } from "@/lib/analysis/highlight";

/** Plain text with some of its parts marked. The ranges are in order and apart. */
export function Highlighted({ text, ranges }: { text: string; ranges: Range[] }): ReactNode {
  return (
    <>
      {ranges.map(([start, end], at) => (
        <Fragment key={start}>
          {text.slice(ranges[at - 1]?.[1] ?? 0, start)}
          <mark>{text.slice(start, end)}</mark>
        </Fragment>
      ))}
      {text.slice(ranges.at(-1)?.[1] ?? 0)}
    </>
  );
}
