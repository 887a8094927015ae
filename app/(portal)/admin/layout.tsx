import type { ReactNode } from "react";
import { SectionMessages } from "@/app/(portal)/section-messages";

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  return <SectionMessages section="admin">{children}</SectionMessages>;
}
