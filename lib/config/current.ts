import { AsyncLocalStorage } from "node:async_hooks";
import { singleton } from "@/lib/process/singleton";
import type { ConfigDocument } from "./document";

/** All configuration documents, merged. A change makes a new one, so whatever was derived from the old one goes too. */
export interface Config {
  data: Record<string, unknown>;
  documents: ConfigDocument[];
  derived: Map<string, unknown>;
}

const state = singleton("config", () => ({
  current: undefined as Config | undefined,
  trial: new AsyncLocalStorage<Config>(),
}));

export function currentConfig(): Config {
  const config = state.trial.getStore() ?? state.current;
  if (!config) throw new Error("The configuration is not loaded. Start the portal with `switchboard serve`.");
  return config;
}

export function setCurrentConfig(config: Config): void {
  state.current = config;
}

/** Runs `work` as if `config` were the current one, unseen by the rest of the process. */
export function withConfig<T>(config: Config, work: () => T): T {
  return state.trial.run(config, work);
}

/** Computes a value once for the current configuration. */
export function derived<T>(name: string, compute: () => T): T {
  const values = currentConfig().derived;
  if (!values.has(name)) values.set(name, compute());
  return values.get(name) as T;
}
