"use client";

import { Braces, Download, FileSpreadsheet, FileText, MapIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button, type ButtonLook, IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { ExportFormat } from "@/lib/transfer/export-formats";

interface ExportMenuProps extends ButtonLook {
  /** The entity whose records are exported. Without it, the hits of a search are. */
  entity?: string;
  /** What is shown: a grid's `q`, `filter`, `sort` and `ids`, a map's `layer` and `bbox`, or the parameters of a search. */
  query?: string | Record<string, string | readonly string[] | null | undefined>;
  /** Offers GeoJSON. */
  hasGeometry?: boolean;
  iconOnly?: boolean;
  /** What the icon is called, where several stand together. */
  label?: string;
  className?: string;
}

const ICONS: Record<ExportFormat, ReactNode> = {
  xlsx: <FileSpreadsheet />,
  csv: <FileText />,
  geojson: <MapIcon />,
  jsonl: <Braces />,
};

export function ExportMenu({ entity, query = {}, hasGeometry, iconOnly, label, ...look }: ExportMenuProps): ReactNode {
  const t = useTranslations("export");
  const path = entity ? `/api/v1/exports/${encodeURIComponent(entity)}` : "/api/v1/search/export";
  const formats = (Object.keys(ICONS) as ExportFormat[]).filter((format) => format !== "geojson" || hasGeometry);
  const pairs =
    typeof query === "string"
      ? [...new URLSearchParams(query)]
      : Object.entries(query).flatMap(([name, value]) => [value ?? []].flat().map((item) => [name, item]));
  const trigger = iconOnly ? (
    <IconButton {...look} label={label ?? t("export")}>
      <Download />
    </IconButton>
  ) : (
    <Button {...look} icon={<Download />}>
      {t("export")}
    </Button>
  );
  return (
    <Menu trigger={trigger} label={t("export")} align="end">
      {formats.map((format) => (
        <MenuItem
          key={format}
          download
          icon={ICONS[format]}
          href={`${path}?${new URLSearchParams([...pairs, ["format", format]])}`}
        >
          {t(format)}
        </MenuItem>
      ))}
    </Menu>
  );
}
