// The log is cut into blocks by event number. A set of a block's events is a bit for each place in it.

export const BLOCK_EVENTS = 8192;
export const BITMAP_BYTES = BLOCK_EVENTS / 8;

const WORDS = BITMAP_BYTES / 4;

/** Two bytes for each place, or the bits themselves once that takes no more room. The length tells which. */
export function packPlaces(places: number[]): Buffer {
  const isDense = places.length * 2 >= BITMAP_BYTES;
  const packed = Buffer.alloc(isDense ? BITMAP_BYTES : places.length * 2);
  places.forEach((place, at) => {
    if (isDense) packed[place >> 3] = (packed[place >> 3] as number) | (1 << (place & 7));
    else packed.writeUInt16LE(place, at * 2);
  });
  return packed;
}

/** The events of some blocks that are still in question. At first, all are. */
export class Candidates {
  private readonly bits: Int32Array;
  private readonly union = new Int32Array(WORDS);
  private readonly unionBytes = new Uint8Array(this.union.buffer);
  /** Where the bits of each block begin that has a candidate left. */
  private readonly starts: Map<number, number>;

  constructor(blocks: number[]) {
    this.bits = new Int32Array(blocks.length * WORDS).fill(-1);
    this.starts = new Map(blocks.map((block, at) => [block, at * WORDS]));
  }

  get blocks(): number[] {
    return [...this.starts.keys()];
  }

  /** Keeps a block's events that are in any of some packed sets, given one after the other: the dense ones, and the rest. */
  keep(block: number, dense: Uint8Array | null, sparse: Uint8Array | null): void {
    const { bits, union, unionBytes: bytes } = this;
    union.fill(0);
    if (dense) bytes.set(dense.subarray(0, BITMAP_BYTES));
    for (let at = BITMAP_BYTES; dense && at < dense.length; at++) {
      bytes[at % BITMAP_BYTES] = (bytes[at % BITMAP_BYTES] as number) | (dense[at] as number);
    }
    for (let at = 0; sparse && at < sparse.length; at += 2) {
      const place = (sparse[at] as number) | ((sparse[at + 1] as number) << 8);
      bytes[place >> 3] = (bytes[place >> 3] as number) | (1 << (place & 7));
    }
    const start = this.starts.get(block) as number;
    let left = 0;
    for (let at = 0; at < WORDS; at++) left |= bits[start + at] = (bits[start + at] as number) & (union[at] as number);
    if (left === 0) this.starts.delete(block);
  }

  eventIds(): number[] {
    const bytes = new Uint8Array(this.bits.buffer);
    const ids: number[] = [];
    for (const [block, start] of this.starts) {
      for (let at = 0; at < BITMAP_BYTES; at++) {
        for (let byte = bytes[start * 4 + at] as number, place = at * 8; byte !== 0; byte >>= 1, place++) {
          if (byte & 1) ids.push(block * BLOCK_EVENTS + place);
        }
      }
    }
    return ids;
  }
}
