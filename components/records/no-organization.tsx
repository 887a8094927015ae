"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";

export function NoOrganization(): ReactNode {
  return <Notice tone="warning">{useTranslations("records")("noOrganization")}</Notice>;
}
