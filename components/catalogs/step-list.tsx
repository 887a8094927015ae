"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";

interface StepListProps {
  title: string;
  description: string;
  doneLabel: string;
  steps: { href: string; title: string; help: string; done: boolean }[];
}

/** A checklist of links. It is a client component so that the home page's scripts do not become every page's. */
export function StepList({ steps, doneLabel, ...card }: StepListProps): ReactNode {
  const next = steps.findIndex(({ done }) => !done);
  return (
    <Page width="full" className="max-w-400">
      <Card {...card}>
        <ol className="grid gap-1 @2xl:grid-cols-2 @4xl:grid-cols-3">
          {steps.map(({ href, title, help, done }, at) => (
            <li key={href}>
              <Link href={href} prefetch={false} className="flex h-full gap-3 rounded-md p-2 hover:bg-hover">
                <span
                  className={clsx(
                    "flex size-6 shrink-0 items-center justify-center rounded-full text-xs font-medium",
                    done
                      ? "bg-success-soft text-success"
                      : at === next
                        ? "bg-accent-soft text-accent-ink"
                        : "border text-muted",
                  )}
                >
                  {done ? <Check role="img" aria-hidden={false} aria-label={doneLabel} /> : at + 1}
                </span>
                <span className="min-w-0">
                  <span className={clsx("block font-medium", at === next && "text-accent-ink")}>{title}</span>
                  <span className="text-muted">{help}</span>
                </span>
              </Link>
            </li>
          ))}
        </ol>
      </Card>
    </Page>
  );
}
