"use client";

import { type ReactNode, useState } from "react";

interface PictureProps {
  /** Tried in order. */
  sources: (string | undefined)[];
  label: string;
  width?: string;
}

/** The first of some pictures that loads, or nothing. */
export function Picture({ sources, label, width }: PictureProps): ReactNode {
  const [broken, setBroken] = useState<string[]>([]);
  const source = sources.find((each) => each && !broken.includes(each));
  if (!source) return null;
  return (
    <img
      src={source}
      alt={label}
      style={{ width }}
      onError={() => setBroken([...broken, source])}
      className="max-h-64 max-w-full self-start rounded-md border object-contain"
    />
  );
}
