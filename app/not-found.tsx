import type { ReactNode } from "react";
import { Unavailable } from "@/components/shell/unavailable";

export default function NotFound(): ReactNode {
  return (
    <main>
      <Unavailable reason="notFound" />
    </main>
  );
}
