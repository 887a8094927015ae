import type { SortedTerms } from "@/lib/analysis/spelling";

const ALIGNMENT = 8;

/** Packs byte arrays into one, each aligned so that it can be read in place as a typed array. */
export function packSections(sections: ArrayBufferView[]): Uint8Array {
  const sizes = Uint32Array.from([sections.length, ...sections.map((section) => section.byteLength)]);
  const parts = [sizes, ...sections];
  const packed = new Uint8Array(parts.reduce((sum, part) => sum + aligned(part.byteLength), 0));
  let at = 0;
  for (const part of parts) {
    packed.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += aligned(part.byteLength);
  }
  return packed;
}

/** Reads sections in the order in which they were packed. Each is a copy, so the packed bytes can be let go. */
export class SectionReader {
  private readonly sizes: Uint32Array;
  private readonly packed: Uint8Array;
  private index = 0;
  private at: number;

  constructor(packed: Uint8Array) {
    this.packed = packed.byteOffset % ALIGNMENT === 0 ? packed : Uint8Array.from(packed);
    const { buffer, byteOffset } = this.packed;
    const [count = 0] = new Uint32Array(buffer, byteOffset, 1);
    this.sizes = new Uint32Array(buffer, byteOffset + 4, count);
    this.at = aligned(4 * (count + 1));
  }

  text(): string {
    return Buffer.from(...this.next(1)).toString();
  }

  integers(): Uint32Array {
    return new Uint32Array(...this.next(4)).slice();
  }

  numbers(): Float64Array {
    return new Float64Array(...this.next(8)).slice();
  }

  strings(): StringTable {
    return new StringTable(this.text(), this.integers());
  }

  private next(width: number): [buffer: ArrayBufferLike, offset: number, length: number] {
    const size = this.sizes[this.index++] ?? 0;
    const offset = this.packed.byteOffset + this.at;
    this.at += aligned(size);
    return [this.packed.buffer, offset, size / width];
  }
}

/** Many strings held as one, which takes a fraction of the memory of an array. */
export class StringTable implements SortedTerms {
  readonly length: number;

  constructor(
    private readonly joined: string,
    private readonly offsets: Uint32Array,
  ) {
    this.length = offsets.length - 1;
  }

  at(index: number): string {
    return this.joined.slice(this.offsets[index], this.offsets[index + 1]);
  }

  codeAt(index: number, position: number): number {
    const at = (this.offsets[index] as number) + position;
    return at < (this.offsets[index + 1] as number) ? this.joined.charCodeAt(at) : -1;
  }
}

/** The two sections of a `StringTable`. Half a surrogate pair comes back as one other character, so offsets hold. */
export function stringSections(strings: string[]): ArrayBufferView[] {
  const offsets = new Uint32Array(strings.length + 1);
  strings.forEach((text, index) => (offsets[index + 1] = (offsets[index] as number) + text.length));
  return [Buffer.from(strings.join("")), offsets];
}

function aligned(size: number): number {
  return Math.ceil(size / ALIGNMENT) * ALIGNMENT;
}
