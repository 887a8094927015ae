"use client";

import { type ReactNode, useEffect } from "react";
import { eraseRecords } from "./erase-device";

/** For pages that are shown only to someone without a session, whose last one has therefore ended. */
export function ForgetDevice(): ReactNode {
  useEffect(() => void eraseRecords(), []);
  return null;
}
