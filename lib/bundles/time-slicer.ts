const SLICE_MS = 12;

/** Await the answer often during long work. It lets requests and keystrokes in once a slice of time is used up. */
export function timeSlicer(): () => Promise<void> | undefined {
  let since = performance.now();
  return () => {
    if (performance.now() - since < SLICE_MS) return undefined;
    return new Promise((resume) => setTimeout(resume)).then(() => void (since = performance.now()));
  };
}
