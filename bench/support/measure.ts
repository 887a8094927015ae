import os from "node:os";

export interface Timing {
  p50: number;
  p95: number;
  max: number;
}

/** Runs `work` one call after another and gives milliseconds. The first `warmUp` calls do not count. */
export async function measure(runs: number, work: (run: number) => Promise<unknown>, warmUp = 5): Promise<Timing> {
  const times: number[] = [];
  for (let run = 0; run < runs + warmUp; run++) times.push(await millisecondsOf(() => work(run)));
  return summarize(times.slice(warmUp));
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function summarize(times: number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => Number((sorted[Math.ceil(share * sorted.length) - 1] ?? NaN).toFixed(1));
  return { p50: at(0.5), p95: at(0.95), max: at(1) };
}

/** Prints rows as a Markdown table, under the machine that they were measured on. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((name) => row[name] ?? ""))];
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, load ${os.loadavg()[0]?.toFixed(1)}`;
  console.log(`\n${title} (${machine})\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}
