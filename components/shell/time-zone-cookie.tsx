"use client";

import { type ReactNode, useEffect } from "react";

/** Tells the server the browser's zone, so that the next page arrives with its times already local. */
export function TimeZoneCookie({ name }: { name: string }): ReactNode {
  useEffect(() => {
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    document.cookie = `${name}=${encodeURIComponent(zone)}; path=/; max-age=31536000; samesite=lax`;
  }, [name]);
  return null;
}
