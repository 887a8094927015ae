import { api } from "@/components/ui/api";
import type { Contents } from "@/lib/catalogs/contents";
import type { Choice } from "@/lib/catalogs/hierarchy";
import { recordAddress } from "./record-address";

export interface RecordChoice extends Choice {
  entity: string;
  id: string;
}

/** Records by title, for a combobox. Without an entity, those of every entity that catalogs govern. */
export function recordSource(entity?: string): (text: string, signal: AbortSignal) => Promise<RecordChoice[]> {
  return async (q, signal) => {
    const { records } = await api<Contents>("/catalog/records", { query: { entity, q }, signal });
    return records.map((record) => ({
      entity: record.entity,
      id: record.id,
      value: recordAddress(record),
      label: record.title,
      description: [`${record.kind} ${record.id}`, ...record.categories.map(({ label }) => label)].join(" · "),
    }));
  };
}
