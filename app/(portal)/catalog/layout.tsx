import type { ReactNode } from "react";
import { SectionMessages } from "@/app/(portal)/section-messages";

export default function CatalogLayout({ children }: { children: ReactNode }): ReactNode {
  return <SectionMessages section="catalog">{children}</SectionMessages>;
}
