import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { RelativeTime } from "@/components/ui/date-time";
import { Progress } from "@/components/ui/progress";
import { Spinner } from "@/components/ui/spinner";
import { toast } from "@/components/ui/toast";
import type { ListedBundle } from "@/lib/bundles/list";
import { downloadBundle, removeBundle } from "./device";
import { saveBundleFile } from "./save-bundle-file";
import { useBytes } from "./use-bytes";
import { useDevice, useDeviceState } from "./use-device";

const SHOWN_REVISION = 8;

export function BundleRow({ bundle }: { bundle: ListedBundle }): ReactNode {
  const t = useTranslations("offline");
  const formatBytes = useBytes();
  const { online } = useDevice();
  const { profile, copies, current, transfers, failures } = useDeviceState();
  const [asked, setAsked] = useState<boolean>();
  const [saving, setSaving] = useState(false);
  const { index, label } = bundle;
  const [copy, transfer, failure] = [copies.find((one) => one.index === index), transfers[index], failures[index]];
  const held = copy?.kind === "bundle" ? copy : undefined;
  const [records, revision] = [held?.records ?? bundle.records, held?.revision ?? bundle.revision];

  async function choose(wanted: boolean): Promise<void> {
    setAsked(wanted);
    // Asks the browser not to clear the storage when the disk runs short.
    if (wanted) void navigator.storage?.persist?.();
    await (wanted ? downloadBundle(index) : removeBundle(index));
    setAsked((latest) => (latest === wanted ? undefined : latest));
  }

  async function save(): Promise<void> {
    setSaving(true);
    await saveBundleFile(bundle).catch((error: Error) =>
      toast(error.message || t("failures.unreachable"), { tone: "danger" }),
    );
    setSaving(false);
  }

  function status(): [Tone, string] {
    if (transfer) return ["info", t(`steps.${transfer.step}`)];
    if (held)
      return current.includes(index) || !online ? ["success", t("states.ready")] : ["neutral", t("states.checking")];
    if (copy) return ["neutral", copy.whole ? t("states.cachedWhole") : t("states.cached", { count: copy.records })];
    return ["neutral", t("states.absent")];
  }
  const [tone, text] = status();

  return (
    <li className="space-y-2 px-4 py-3">
      <div className="grid grid-cols-[1fr_auto] items-center gap-x-3 gap-y-1 sm:grid-cols-[1fr_auto_auto]">
        <div className="min-w-0">
          <Checkbox
            label={<span className="text-base font-medium">{label}</span>}
            checked={asked ?? held !== undefined}
            disabled={!profile || (!held && (bundle.state === "refused" || !online))}
            onChange={(event) => void choose(event.target.checked)}
          />
          <p className="pl-6 text-xs text-muted">
            {bundle.reason ??
              t("facts", {
                count: records ?? 0,
                size: formatBytes(bundle.bytes ?? 0),
                exact: String(bundle.state === "ready"),
                revision: revision?.slice(0, SHOWN_REVISION) ?? "",
              })}
            {held && t.rich("checked", { time: () => <RelativeTime value={held.checkedAt} /> })}
          </p>
        </div>
        <Badge role="status" tone={tone} className="justify-self-start max-sm:order-last max-sm:ml-6">
          {text}
        </Badge>
        <IconButton
          label={t("saveFile", { name: label })}
          disabled={bundle.state === "refused" || !online || saving}
          onClick={save}
        >
          {saving ? <Spinner /> : <Download />}
        </IconButton>
      </div>
      {transfer && <Progress label={`${label}: ${text}`} value={transfer.share} max={1} className="ml-6" />}
      {failure && (
        <p role="alert" className="pl-6 text-xs text-danger">
          {failure.detail || t(`failures.${failure.code}`)} {held && t("previousKept")}
        </p>
      )}
    </li>
  );
}
