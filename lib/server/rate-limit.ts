const MINUTE = 60_000;

/** Counts requests by address in each minute. Returns the seconds to wait, or 0. A limit of 0 is none. */
export function rateLimiter(perMinute: number): (address: string, now?: number) => number {
  let minute = 0;
  const counts = new Map<string, number>();
  return (address, now = Date.now()) => {
    if (Math.floor(now / MINUTE) !== minute) {
      minute = Math.floor(now / MINUTE);
      counts.clear();
    }
    const count = (counts.get(address) ?? 0) + 1;
    counts.set(address, count);
    return perMinute > 0 && count > perMinute ? Math.ceil((MINUTE - (now % MINUTE)) / 1000) : 0;
  };
}
