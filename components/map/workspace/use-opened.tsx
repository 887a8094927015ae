import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useValueText } from "@/components/forms/use-value-text";
import { useFetched } from "@/components/ui/use-fetched";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { LinksView } from "@/lib/catalogs/record-links";
import { entityPath, recordPath } from "@/lib/fields/addresses";
import { type EntityDescription, fieldNamed, type RecordView } from "@/lib/fields/description";

type Opened =
  | {
      entity: EntityDescription;
      view: RecordView | undefined;
      title: string | undefined;
      links?: LinksView;
      standIn?: undefined;
    }
  /** What to show until both have arrived, or when they cannot. */
  | { entity?: undefined; view?: undefined; title?: undefined; links?: undefined; standIn: ReactNode };

/** An entity's description, and that record with its exact geometry, or with `asNew` the links that a new one starts with. */
export function useOpened(name: string, id?: string, asNew?: { copyOf?: string }): Opened {
  const ui = useTranslations("ui");
  const entity = useFetched<EntityDescription>(entityPath(name));
  const record = useFetched<RecordView>(id === undefined ? undefined : recordPath(name, id, "view"));
  const links = useFetched<LinksView>(asNew && entityPath(name, "links"), asNew);
  const textOf = useValueText();
  if (entity.value && (id === undefined || record.value) && (!asNew || links.value)) {
    const [view, field] = [record.value, fieldNamed(entity.value, entity.value.title)];
    return {
      entity: entity.value,
      view,
      links: links.value,
      title: (view && field && textOf(field, view.record.values, view.labels)) || id,
    };
  }
  const failed = [entity, record, links].find(({ error }) => error);
  const retry = failed?.error?.code !== "not_found" && <Button onClick={failed?.retry}>{ui("retry")}</Button>;
  const standIn = failed ? (
    <Notice tone="warning" className="mx-4 my-2" actions={retry}>
      {failed.error?.message}
    </Notice>
  ) : (
    <SkeletonRows rows={4} className="px-4 py-2" />
  );
  return { standIn };
}
