export interface Store<T> {
  get: () => T;
  initial: () => T;
  set: (value: T) => void;
  subscribe: (listener: () => void) => () => void;
}

/** A value shared by distant components of one browser tab, shaped for `useSyncExternalStore`. */
export function createStore<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    initial: () => initial,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
