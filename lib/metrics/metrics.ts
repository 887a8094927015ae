import { collectDefaultMetrics, Histogram, Registry } from "prom-client";

export const registry = new Registry();

export const requestSeconds = new Histogram({
  name: "switchboard_http_request_duration_seconds",
  help: "Time to answer a request, by area of the portal.",
  labelNames: ["method", "area", "status"],
  buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10],
  registers: [registry],
});

export function collectProcessMetrics(): void {
  collectDefaultMetrics({ register: registry });
}
