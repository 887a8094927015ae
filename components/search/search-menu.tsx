import {
  BookmarkPlus,
  CloudDownload,
  Download,
  Ellipsis,
  MapPin,
  ScanSearch,
  Settings2,
  SlidersHorizontal,
} from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { writeList } from "@/lib/fields/grid-filter";
import type { SearchHit, SearchOptions, SearchRequest, SearchSettings } from "@/lib/search/types";
import { AdvancedForm } from "./advanced-form";
import { SaveDialog } from "./save-dialog";
import { type SearchState, toParameters } from "./search-state";
import { SettingsDialog } from "./settings-dialog";

interface SearchMenuProps {
  state: SearchState;
  options: SearchOptions;
  /** The entities that have a geometry. */
  mappable: string[];
  request?: SearchRequest;
  hits: SearchHit[];
  online: boolean;
  onChange(changes: Partial<SearchState>): void;
  onSettings(overrides: Partial<SearchSettings>): void;
  onLeave?(): void;
}

export function SearchMenu(props: SearchMenuProps): ReactNode {
  const { state, options, mappable, request, hits, online, onChange, onLeave } = props;
  const t = useTranslations("searchCenter");
  const [dialog, setDialog] = useState<"advanced" | "save" | "settings">();
  const close = (): void => setDialog(undefined);
  const everyHit = toParameters({ ...request, facets: undefined, limit: undefined, offset: undefined });
  const places = new URLSearchParams(
    mappable.flatMap((name) => {
      const ids = hits.filter(({ entity }) => entity === name).map(({ id }) => id);
      return ids.length > 0 ? Object.entries({ entity: name, ids: writeList(ids) }) : [];
    }),
  );

  return (
    <>
      <Button
        variant="ghost"
        icon={<SlidersHorizontal />}
        className="@max-3xl/center:hidden"
        onClick={() => setDialog("advanced")}
      >
        {t("advanced.title")}
      </Button>
      <Menu
        label={t("menu")}
        align="end"
        trigger={
          <IconButton label={t("menu")}>
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem icon={<SlidersHorizontal />} onSelect={() => setDialog("advanced")}>
          {t("advanced.title")}
        </MenuItem>
        <MenuItem
          icon={<ScanSearch />}
          disabled={state.q.trim() === ""}
          onSelect={() => onChange({ q: "", within: [...new Set([...state.within, state.q.trim()])] })}
        >
          {t("within")}
        </MenuItem>
        <MenuItem icon={<BookmarkPlus />} disabled={!request || !online} onSelect={() => setDialog("save")}>
          {t("save.title")}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={<MapPin />} disabled={places.size === 0 || !online} href={`/map?${places}`} onSelect={onLeave}>
          {t("showOnMap")}
        </MenuItem>
        {(["csv", "xlsx"] as const).map((format) => (
          <MenuItem
            key={format}
            download
            icon={<Download />}
            disabled={hits.length === 0 || !online}
            href={`/api/v1/search/export?format=${format}&${everyHit}`}
          >
            {t(`export.${format}`)}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={<CloudDownload />} disabled={!online} href="/offline" onSelect={onLeave}>
          {t("offlineData")}
        </MenuItem>
        <MenuItem icon={<Settings2 />} disabled={!online} onSelect={() => setDialog("settings")}>
          {t("settings.title")}
        </MenuItem>
      </Menu>
      {dialog === "advanced" && <AdvancedForm state={state} options={options} onSearch={onChange} onClose={close} />}
      {dialog === "save" && <SaveDialog state={state} onClose={close} />}
      {dialog === "settings" && <SettingsDialog options={options} onSaved={props.onSettings} onClose={close} />}
    </>
  );
}
