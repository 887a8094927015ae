/** A set of a segment's documents, with a bit for each. */
export type Bits = Int32Array;

export function noBits(documents: number): Bits {
  return new Int32Array(Math.ceil(documents / 32));
}

/** 1 when the document is in the set, and else 0. */
export function bitOf(bits: Bits, document: number): number {
  return ((bits[document >> 5] as number) >> document) & 1;
}

export function addBit(bits: Bits, document: number): void {
  bits[document >> 5] = (bits[document >> 5] as number) | (1 << document);
}

export function removeBit(bits: Bits, document: number): void {
  bits[document >> 5] = (bits[document >> 5] as number) & ~(1 << document);
}

export function unite(bits: Bits, others: Bits): void {
  for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] as number) | (others[at] as number);
}

export function intersect(bits: Bits, others: Bits): void {
  for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] as number) & (others[at] as number);
}

/** How many documents are in both. */
export function countShared(bits: Bits, others: Bits = bits): number {
  let count = 0;
  for (let at = 0; at < bits.length; at++) {
    let word = (bits[at] as number) & (others[at] as number);
    word = (word - ((word >>> 1) & 0x55555555)) | 0;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** Fills `documents` from `size` on, in ascending order, until it is full. */
export function listBits(bits: Bits, documents: Int32Array, size: number): void {
  for (let at = 0; size < documents.length; at++) {
    const last = 32 * at + 31;
    for (let word = bits[at] as number; word !== 0 && size < documents.length; word &= word - 1) {
      documents[size++] = last - Math.clz32(word & -word);
    }
  }
}
