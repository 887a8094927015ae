import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { Icon: Info, fill: "border-info/25 bg-info-soft", ink: "text-info" },
  success: { Icon: CircleCheck, fill: "border-success/25 bg-success-soft", ink: "text-success" },
  warning: { Icon: TriangleAlert, fill: "border-warning/25 bg-warning-soft", ink: "text-warning" },
  danger: { Icon: CircleAlert, fill: "border-danger/25 bg-danger-soft", ink: "text-danger" },
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  title?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

/** A message that stays in the page. One of danger is announced at once. */
export function Notice({ tone = "info", title, actions, className, children }: NoticeProps): ReactNode {
  const { Icon, fill, ink } = TONES[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={clsx("flex flex-wrap items-center gap-2 rounded-lg border px-3 py-2 text-ink", fill, className)}
    >
      <div className="flex min-w-0 flex-1 basis-52 gap-2">
        <Icon className={clsx("mt-0.5", ink)} />
        <div className="min-w-0 flex-1 wrap-anywhere">
          {title && <p className="font-medium">{title}</p>}
          {children}
        </div>
      </div>
      {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
    </div>
  );
}
