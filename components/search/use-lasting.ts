import { useEffect, useState } from "react";

/** Whether something has been so for this long. A delay in CSS would still have every keystroke animate and repaint. */
export function useLasting(isSo: boolean, milliseconds: number): boolean {
  const [lasts, setLasts] = useState(false);
  if (lasts && !isSo) setLasts(false);
  useEffect(() => {
    const timer = isSo ? setTimeout(() => setLasts(true), milliseconds) : undefined;
    return () => clearTimeout(timer);
  }, [isSo, milliseconds]);
  return isSo && lasts;
}
