"use client";

import type { ComponentProps, ReactNode } from "react";
import { Failure } from "@/components/shell/failure";

export default function RootError(props: ComponentProps<typeof Failure>): ReactNode {
  return (
    <main>
      <Failure {...props} />
    </main>
  );
}
