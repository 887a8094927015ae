export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export function isoDate(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

export function isoInstant(time: number): string {
  return new Date(Math.floor(time / 1000) * 1000).toISOString();
}
