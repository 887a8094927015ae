// Days begin at the reader's midnight, so these work only in the browser.

export function dayOf(moment: string): string {
  if (!moment.includes("T")) return moment;
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function startOf(day: string): string {
  return new Date(`${day}T00:00`).toISOString();
}

export function endOf(day: string): string {
  return new Date(`${day}T23:59:59.999`).toISOString();
}

/** Where a period of so many days begins, if today is its last. */
export function startOfLast(days: number): string {
  const today = new Date();
  return new Date(today.getFullYear(), today.getMonth(), today.getDate() + 1 - days).toISOString();
}
