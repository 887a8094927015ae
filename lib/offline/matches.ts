/** Some records of a corpus in any order, each with a number above 0. A rare word thus costs next to nothing. */
export interface Matches {
  records: Uint32Array;
  values: Float32Array;
}

/** The scores are the values times `weight`. */
export interface Weighed extends Matches {
  weight: number;
}

/** A number for each record, all 0 between uses. Searches never overlap, so that one of these serves them all. */
export class Sums {
  private static shared = new Sums(0);
  readonly of: Float32Array;
  /** The first `count` are the records whose number is not 0. */
  readonly touched: Uint32Array;
  count = 0;

  private constructor(size: number) {
    [this.of, this.touched] = [new Float32Array(size), new Uint32Array(size)];
  }

  static blank(size: number): Sums {
    if (Sums.shared.of.length < size) Sums.shared = new Sums(size);
    Sums.shared.clear();
    return Sums.shared;
  }

  /** With `keepsGreater`, each record has its best score instead of their sum. */
  add({ records, values, weight }: Weighed, keepsGreater = false): this {
    const { of, touched } = this;
    let { count } = this;
    for (let at = 0; at < records.length; at++) {
      const record = records[at] as number;
      const before = of[record] as number;
      const score = (values[at] as number) * weight;
      if (before === 0) touched[count++] = record;
      of[record] = keepsGreater ? Math.max(before, score) : before + score;
    }
    this.count = count;
    return this;
  }

  matches(): Weighed {
    const { of } = this;
    const records = this.touched.slice(0, this.count);
    const values = new Float32Array(records.length);
    for (let at = 0; at < records.length; at++) values[at] = of[records[at] as number] as number;
    return { records, values, weight: 1 };
  }

  /** Adds these sums to the scores of some matches, and keeps all of them, those that have a sum, or those without. */
  joinTo({ records, values, weight }: Weighed, kept: "all" | "shared" | "unshared"): Weighed {
    const { of } = this;
    const [keptRecords, scores] = [new Uint32Array(records.length), new Float32Array(records.length)];
    const [keepsShared, keepsUnshared] = [kept !== "unshared", kept !== "shared"];
    let count = 0;
    for (let at = 0; at < records.length; at++) {
      const sum = of[records[at] as number] as number;
      if (!(sum === 0 ? keepsUnshared : keepsShared)) continue;
      keptRecords[count] = records[at] as number;
      scores[count++] = (values[at] as number) * weight + sum;
    }
    return { records: keptRecords.subarray(0, count), values: scores.subarray(0, count), weight: 1 };
  }

  private clear(): void {
    const { of, touched, count } = this;
    for (let at = 0; at < count; at++) of[touched[at] as number] = 0;
    this.count = 0;
  }
}
