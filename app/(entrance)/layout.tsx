import type { ReactNode } from "react";
import { Logo } from "@/components/shell/logo";
import { readSection } from "@/lib/config/section";
import { siteSection } from "@/lib/config/site";

/** The frame of the pages that need no sign-in. */
export default function EntranceLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex max-w-md flex-col items-center gap-6 px-4 pt-[14dvh] pb-10">
      <Logo name={readSection(siteSection).name} />
      <div className="flex w-full flex-col gap-5 rounded-xl border bg-surface p-6 shadow-xs sm:p-8">{children}</div>
    </main>
  );
}
