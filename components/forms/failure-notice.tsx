"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef } from "react";
import { Notice } from "@/components/ui/notice";
import type { ErrorBody } from "@/lib/errors/error-body";
import { type EntityDescription, fieldNamed } from "@/lib/fields/description";

interface FailureNoticeProps {
  entity: EntityDescription;
  failure: ErrorBody;
  /** Fields whose problems are shown beside their controls. */
  shown: readonly string[];
}

/** Why a save failed. */
export function FailureNotice({ entity, failure, shown }: FailureNoticeProps): ReactNode {
  const t = useTranslations("forms");
  const element = useRef<HTMLDivElement>(null);
  const problems = Object.entries(failure.fields ?? {});
  const others = problems.filter(([name]) => !shown.includes(name));
  const needed = problems.length === 0 || others.length > 0;
  useEffect(() => void element.current?.scrollIntoView({ block: "nearest" }), [failure]);
  if (!needed) return null;
  return (
    <div ref={element} className="scroll-mb-16">
      <Notice tone="danger" title={t("notSaved")}>
        <p>
          {failure.code === "unauthenticated" ? (
            <a href="/sign-in" target="_blank" className="link">
              {t("signInAgain")}
            </a>
          ) : (
            others.length === 0 && failure.message
          )}
        </p>
        {others.map(([name, problem]) => (
          <p key={name}>{[fieldNamed(entity, name)?.label, problem].filter(Boolean).join(": ")}</p>
        ))}
      </Notice>
    </div>
  );
}
