"use client";

import { useFormatter, useTranslations } from "next-intl";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useRef } from "react";
import { onDemand } from "@/components/forms/on-demand";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Tabs } from "@/components/ui/tabs";
import { useShortcut } from "@/components/ui/use-shortcut";
import { useUrlState } from "@/components/ui/use-url-state";
import type { Workspace } from "@/lib/editors/workspace";
import { useOpenRecord } from "./open-record";

const RelatedPanel = dynamic(() => import("./related-panel").then((module) => module.RelatedPanel));
const loading = <SkeletonRows rows={3} />;
const AttachmentsPanel = onDemand(
  () => import("./attachments-panel").then((module) => module.AttachmentsPanel),
  loading,
);
const FilesPanel = onDemand(() => import("./files-panel").then((module) => module.FilesPanel), loading);

const RecordPlace = onDemand(
  () => import("@/components/map/record-place").then((module) => module.RecordPlace),
  loading,
);
const RecordHistory = onDemand(
  () => import("@/components/audit/record-history").then((module) => module.RecordHistory),
  loading,
);

const SourceList = onDemand(
  () => import("@/components/sources/source-list").then((module) => module.SourceList),
  loading,
);

const DIGITS = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

interface RecordTabsProps {
  workspace: Workspace;
  title: string;
  onChanged: () => void;
}

/** What belongs to a record: related grids, attachments, files, its place and its history. */
export function RecordTabs({ workspace, title, onChanged }: RecordTabsProps): ReactNode {
  const { entity, record, rights, related, attachments, files } = workspace;
  const [t, forms] = [useTranslations("records"), useTranslations("forms")];
  const format = useFormatter();
  const { params, setParams } = useUrlState();
  const element = useRef<HTMLDivElement>(null);

  // Fetched now, because failing to fetch it later, offline, would take the page down.
  useEffect(() => void (related.length > 0 && import("./related-panel").catch(() => undefined)), [related.length]);

  const takesAttachments = attachments !== undefined;
  useEffect(() => void (takesAttachments && AttachmentsPanel.preload()), [takesAttachments]);

  const tabs = [
    ...related.map((grid, at) => ({
      id:
        related.findIndex((other) => other.entity.name === grid.entity.name) === at
          ? grid.entity.name
          : `${grid.entity.name}.${grid.field}`,
      label: grid.label,
      count: format.number(grid.total.count) + (grid.total.exact ? "" : "+"),
      content: (
        <RelatedPanel key={at} grid={grid} parent={{ entity: entity.name, id: record.id }} onChanged={onChanged} />
      ),
    })),
    attachments && {
      id: "attached",
      label: t("tabs.attached"),
      count: attachments.items.length,
      content: <AttachmentsPanel workspace={workspace} onChanged={onChanged} />,
    },
    entity.hasGeometry && {
      id: "place",
      label: t("tabs.place"),
      content: (
        <RecordPlace
          entity={entity.name}
          id={record.id}
          geometry={record.geometry}
          editable={rights.update && entity.may.place}
        />
      ),
    },
    ...workspace.sources.map((source) => ({
      id: `source.${source.name}`,
      label: source.label,
      content: <SourceList key={source.name} source={source} related={{ entity: entity.name, id: record.id }} />,
    })),
    {
      id: "files",
      label: t("tabs.files"),
      count: files.length,
      content: <FilesPanel workspace={workspace} onChanged={onChanged} />,
    },
    {
      id: "history",
      label: t("tabs.history"),
      content: <RecordHistory entity={entity.name} id={record.id} version={record.version} />,
    },
  ].filter((tab) => typeof tab === "object");

  const select = (id: string): void => setParams({ tab: id }, { shallow: true, replace: true });

  function land(id: string | undefined): void {
    const button = element.current?.querySelectorAll<HTMLElement>(":scope > div > [role=tablist] > [role=tab]")[
      tabs.findIndex((tab) => tab.id === id)
    ];
    if (!id || !button) return;
    select(id);
    button.focus({ preventScroll: true });
    element.current?.scrollIntoView({ block: "nearest" });
  }

  useShortcut(DIGITS.slice(0, tabs.length), t("tabs.shortcut"), ({ key }) => land(tabs[Number(key) - 1]?.id), {
    group: forms("shortcuts"),
  });
  useOpenRecord({
    entity: entity.name,
    id: record.id,
    title,
    accepted: (rights.update && attachments?.accepted) || [],
    onAttached() {
      land("attached");
      onChanged();
    },
  });

  return (
    <div ref={element} className="min-w-0 scroll-my-4">
      <Tabs label={t("tabs.title")} tabs={tabs} value={params.get("tab") ?? tabs[0]?.id} onChange={select} />
    </div>
  );
}
