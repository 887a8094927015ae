import type { ReactNode } from "react";
import { SectionMessages } from "@/app/(portal)/section-messages";

export default function AccountLayout({ children }: { children: ReactNode }): ReactNode {
  return <SectionMessages section="account">{children}</SectionMessages>;
}
