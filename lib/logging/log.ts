import { AsyncLocalStorage } from "node:async_hooks";
import pino, { type Logger } from "pino";
import { singleton } from "@/lib/process/singleton";
import { settings } from "@/lib/settings/settings";

const requestIds = singleton("requestIds", () => new AsyncLocalStorage<string>());

/** JSON lines on standard error, each with the id of the request that caused it. */
export const log: Logger = singleton("log", () =>
  pino(
    {
      level: settings().logLevel,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      mixin: () => ({ requestId: requestIds.getStore() }),
      // Drivers attach the query's values to their errors, and those may be secret.
      redact: { paths: ["err.params", "err.parameters", "err.args"], remove: true },
    },
    pino.destination(2),
  ),
);

export function withRequestId<T>(id: string, work: () => T): T {
  return requestIds.run(id, work);
}

export function currentRequestId(): string | undefined {
  return requestIds.getStore();
}
