import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { MoreMessages } from "@/components/shell/more-messages";
import { browserMessages, type Section } from "@/lib/i18n/browser-messages";
import { pickLocale } from "@/lib/i18n/message";

interface SectionMessagesProps {
  section: Section;
  children: ReactNode;
}

/** For a layout whose pages need messages that the rest of the portal does not carry. */
export async function SectionMessages({ section, children }: SectionMessagesProps): Promise<ReactNode> {
  return <MoreMessages added={browserMessages(pickLocale([await getLocale()]), section)}>{children}</MoreMessages>;
}
