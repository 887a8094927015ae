"use client";

import clsx from "clsx";
import {
  ChevronRight,
  CircleDot,
  Download,
  Eraser,
  Eye,
  KeyRound,
  LogIn,
  LogOut,
  type LucideIcon,
  Paperclip,
  Pencil,
  Plus,
  ShieldAlert,
  ShieldCheck,
  Trash2,
  Undo2,
  Upload,
} from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useId } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { Badge } from "@/components/ui/badge";
import { DateTime } from "@/components/ui/date-time";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { AuditEvent } from "@/lib/history/types";

const EventDetails = onDemand(
  () => import("./event-details").then((module) => module.EventDetails),
  <SkeletonRows rows={2} />,
);

const ICONS: Record<string, LucideIcon> = {
  create: Plus,
  update: Pencil,
  delete: Trash2,
  view: Eye,
  attach: Paperclip,
  detach: Paperclip,
  import: Upload,
  export: Download,
  "bundle-download": Download,
  "sign-in": LogIn,
  "sign-out": LogOut,
  "sign-in-failed": ShieldAlert,
  refuse: ShieldAlert,
  erase: Eraser,
  verify: ShieldCheck,
};

const CONCERN_COLOURS: Record<string, string> = {
  rights: "bg-info-soft text-info",
  deletion: "bg-danger-soft text-danger",
  "failed-sign-in": "bg-warning-soft text-warning",
};

interface EventRowProps {
  event: AuditEvent;
  open: boolean;
  onToggle: () => void;
  onUndone: () => void;
  /** On the record's own page, which needs no link to itself. */
  inRecord?: boolean;
}

export function EventRow({ event, open, onToggle, ...rest }: EventRowProps): ReactNode {
  const t = useTranslations("audit");
  const panel = useId();
  const isUndo = event.cause?.kind === "revert" || event.cause?.kind === "restore";
  const Icon = event.concern === "rights" ? KeyRound : isUndo ? Undo2 : (ICONS[event.action] ?? CircleDot);
  return (
    <li className={clsx("border-b last:border-b-0", open && "bg-subtle")}>
      <button
        type="button"
        aria-expanded={open}
        aria-controls={open ? panel : undefined}
        onClick={onToggle}
        className="flex w-full items-start gap-3 px-3 py-2 text-left -outline-offset-2 hover:bg-subtle"
      >
        <span
          className={clsx(
            "flex size-6 shrink-0 items-center justify-center rounded-full",
            CONCERN_COLOURS[event.concern ?? ""] ?? "bg-hover text-muted",
          )}
        >
          <Icon className="size-3.5" />
        </span>
        <span className="min-w-0 flex-1 pt-0.5 wrap-anywhere">
          <Sentence event={event} />
          {event.channel === "database" && (
            <Badge tone="warning" className="ml-2 align-top">
              {t("channels.database")}
            </Badge>
          )}
        </span>
        <DateTime value={event.at} format="time" className="shrink-0 pt-1 text-xs text-muted tabular-nums" />
        <ChevronRight className={clsx("mt-1 text-muted transition-transform", open && "rotate-90")} />
      </button>
      {open && (
        <div id={panel} className="px-3 pt-1 pb-4 @lg:pr-10 @lg:pl-12">
          <EventDetails id={event.event} {...rest} />
        </div>
      )}
    </li>
  );
}

/** The eye looks for who and what, so those two stand out. */
function Sentence({ event: { sentence, userDisplayName: who, title } }: { event: AuditEvent }): ReactNode {
  const whoAt = sentence.indexOf(who);
  if (whoAt < 0) return sentence;
  const rest = sentence.slice(whoAt + who.length);
  const whatAt = title ? rest.lastIndexOf(title) : -1;
  return (
    <>
      {sentence.slice(0, whoAt)}
      <strong className="font-medium">{who}</strong>
      {title && whatAt >= 0 ? (
        <>
          {rest.slice(0, whatAt)}
          <strong className="font-medium">{title}</strong>
          {rest.slice(whatAt + title.length)}
        </>
      ) : (
        rest
      )}
    </>
  );
}
