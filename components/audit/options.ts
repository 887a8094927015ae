import { api } from "@/components/ui/api";
import type { Option } from "@/components/ui/combobox";
import type { FilterChoices } from "@/lib/history/choices";
import type { Person } from "@/lib/history/people";
import type { EventPage } from "@/lib/history/types";

export async function peopleOptions(q: string, signal: AbortSignal): Promise<Option[]> {
  const { users } = await api<{ users: Person[] }>("/audit/users", { query: { q }, signal });
  return users.map(({ name, displayName }) => ({
    value: name,
    label: displayName,
    description: name === displayName ? undefined : name,
  }));
}

/** Database users and deleted accounts are in no list, so any name can be typed. */
export function typedName(name: string): Option {
  return { value: name, label: name };
}

export interface RecordOption extends Option {
  entity: string | undefined;
  id: string;
}

/** Records by what the log calls them, so that deleted ones are found too. */
export function recordOptions(entity: string | undefined, entities: FilterChoices["entities"]) {
  return async (q: string, signal: AbortSignal): Promise<RecordOption[]> => {
    const { events } = await api<EventPage>("/audit", { query: { entity, q: q || undefined }, signal });
    const found = new Map<string, RecordOption>();
    for (const { entity, id, title } of events) {
      const [kind, value] = [entities.find((each) => each.value === entity), `${entity} ${id}`];
      if (!kind || id === null || found.has(value)) continue;
      found.set(value, { value, entity: kind.value, id, label: title ?? id, description: `${kind.label} · ${id}` });
    }
    return [...found.values()];
  };
}

export function recordWithId(entity: string | undefined, id: string, label = id): RecordOption {
  return { value: `${entity} ${id}`, entity, id, label };
}
