"use client";

import { Link2, Search, Unlink } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { openSearch } from "@/components/search/pane-state";
import { api } from "@/components/ui/api";
import { Button, IconButton } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/date-time";
import { EmptyState } from "@/components/ui/empty-state";
import { Kbd } from "@/components/ui/kbd";
import { toast } from "@/components/ui/toast";
import { useApiAction } from "@/components/ui/use-action";
import type { Attachment } from "@/lib/attachments/list";
import type { Workspace } from "@/lib/editors/workspace";
import { recordPath } from "@/lib/fields/addresses";
import { useAttach } from "./open-record";
import { RecordList } from "./record-list";

export function AttachmentsPanel({ workspace, onChanged }: { workspace: Workspace; onChanged: () => void }): ReactNode {
  const { entity, record, rights, attachments } = workspace;
  const items = attachments?.items ?? [];
  const t = useTranslations("attachments");
  const { attach } = useAttach();
  const detach = useApiAction(async (item: Attachment) => {
    await api(recordPath(entity.name, record.id, "attachments", item.entity, item.id), { method: "DELETE" });
    toast(t("detached", { title: item.title }), { action: { label: t("undo"), onClick: () => void attach(item) } });
    onChanged();
  });
  const how = rights.update && (
    <>
      {t("how")} <Kbd keys="mod+enter" />
    </>
  );
  const find = rights.update && (
    <Button icon={<Search />} onClick={() => openSearch({ q: String(record.values[entity.title] ?? "") })}>
      {t("find")}
    </Button>
  );
  if (items.length === 0)
    return (
      <EmptyState className="rounded-lg border" icon={<Link2 />} title={t("none")} description={how} action={find} />
    );
  return (
    <div className="overflow-clip rounded-lg border">
      <RecordList
        items={items.map((item) => ({
          ...item,
          icon: attachments?.kinds[item.entity]?.icon,
          detail: (
            <>
              {item.excerpt && <p className="mb-1 line-clamp-2 text-sm">{item.excerpt}</p>}
              {attachments?.kinds[item.entity]?.singular} · {item.createdBy} · <RelativeTime value={item.createdAt} />
            </>
          ),
          action: rights.update && (
            <IconButton size="sm" label={t("detach", { title: item.title })} onClick={() => void detach.run(item)}>
              <Unlink />
            </IconButton>
          ),
        }))}
      />
    </div>
  );
}
