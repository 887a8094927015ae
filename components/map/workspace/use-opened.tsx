import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFetched } from "@/components/map/use-fetched";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { SkeletonRows } from "@/components/ui/skeleton";
import { entityPath, recordPath } from "@/lib/fields/addresses";
import type { EntityDescription, RecordView } from "@/lib/fields/description";

type Opened =
  | { entity: EntityDescription; view: RecordView | undefined; standIn?: undefined }
  /** What to show until both have arrived, or when they cannot. */
  | { entity?: undefined; view?: undefined; standIn: ReactNode };

/** An entity's description, and with an `id`, that record with its exact geometry. */
export function useOpened(name: string, id?: string): Opened {
  const ui = useTranslations("ui");
  const entity = useFetched<EntityDescription>(entityPath(name));
  const record = useFetched<RecordView>(id === undefined ? undefined : recordPath(name, id, "view"));
  if (entity.value && (id === undefined || record.value)) return { entity: entity.value, view: record.value };
  const failed = [entity, record].find(({ error }) => error);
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
