import type { Matches } from "./lane";

/**
 * Arrays as long as a segment, reused by every search so that none allocates them. Code that uses them never awaits,
 * and leaves `sums` and `marks` zeroed.
 */
export interface Workspace {
  decoded: Matches;
  gathered: Matches;
  /** By document. */
  sums: Float32Array;
  marks: Int32Array;
}

let current = allocate(0);

export function workspace(size: number): Workspace {
  // One more, because loops without branches write one past what they keep.
  if (current.sums.length <= size) current = allocate(size + 1);
  return current;
}

/** Moves the sums of the first `size` gathered documents into their scores. */
export function collectSums({ gathered, sums }: Workspace, size: number): void {
  const { documents, scores } = gathered;
  for (let at = 0; at < size; at++) {
    const document = documents[at] as number;
    scores[at] = sums[document] as number;
    sums[document] = 0;
  }
}

function allocate(size: number): Workspace {
  const matches = (): Matches => ({ documents: new Int32Array(size), scores: new Float32Array(size) });
  return { decoded: matches(), gathered: matches(), sums: new Float32Array(size), marks: new Int32Array(size) };
}
