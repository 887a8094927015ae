"use client";

import { Search } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Input } from "./input";
import { useUrlState } from "./use-url-state";

const TYPING_PAUSE_MS = 250;

/** Narrows the page's list through its `q` parameter. */
export function FilterBox({ label }: { label: string }): ReactNode {
  const { params, setParams } = useUrlState();
  const [typed, setTyped] = useState<string>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const applied = params.get("q") ?? "";
  // Once the address has caught up it is the truth again, so Back empties the box.
  if (typed === applied) setTyped(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <Input
      type="search"
      icon={<Search />}
      aria-label={label}
      placeholder={label}
      maxLength={200}
      className="w-64 max-w-full"
      value={typed ?? applied}
      onChange={({ target: { value } }) => {
        setTyped(value);
        clearTimeout(timer.current);
        timer.current = setTimeout(() => setParams({ q: value, page: null }, { replace: true }), TYPING_PAUSE_MS);
      }}
    />
  );
}
