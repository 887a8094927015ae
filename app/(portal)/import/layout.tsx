import type { ReactNode } from "react";
import { SectionMessages } from "@/app/(portal)/section-messages";

export default function ImportLayout({ children }: { children: ReactNode }): ReactNode {
  return <SectionMessages section="import">{children}</SectionMessages>;
}
