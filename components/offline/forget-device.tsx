"use client";

import { type ReactNode, useEffect } from "react";
import { forgetSearch } from "@/components/search/pane-state";
import { eraseRecords } from "./erase-device";

/** For pages that are shown only to someone without a session, whose last one has therefore ended. */
export function ForgetDevice(): ReactNode {
  useEffect(() => {
    forgetSearch();
    void eraseRecords();
  }, []);
  return null;
}
