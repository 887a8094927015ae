/** A cache of so many bytes. What it holds is worked out from segments, which never change, so nothing can be stale. */
export class RecentlyUsed<Value> {
  /** In order of last use. */
  private readonly entries = new Map<string, Value>();
  private bytes = 0;

  constructor(
    private readonly mostBytes: number,
    private readonly bytesOf: (value: Value) => number,
  ) {}

  peek(key: string): Value | undefined {
    return this.entries.get(key);
  }

  /** Adds a value, or marks it as just used. */
  keep(key: string, value: Value): Value {
    if (!this.entries.delete(key)) this.bytes += this.bytesOf(value);
    this.entries.set(key, value);
    if (this.bytes <= this.mostBytes) return value;
    // Several at once, because finding the first entry of a map is slow after many deletions.
    for (const [oldest, dropped] of this.entries) {
      this.entries.delete(oldest);
      this.bytes -= this.bytesOf(dropped);
      if (this.bytes <= 0.95 * this.mostBytes) break;
    }
    return value;
  }
}
