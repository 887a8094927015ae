const KEY = Symbol.for("switchboard.singletons");

/** One value for the whole process. Next.js bundles a module several times, so a module variable is not enough. */
export function singleton<T>(name: string, create: () => T): T {
  const holder = globalThis as { [KEY]?: Map<string, unknown> };
  const values = (holder[KEY] ??= new Map<string, unknown>());
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}
