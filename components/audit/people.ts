import { api } from "@/components/ui/api";
import type { Option } from "@/components/ui/combobox";
import type { Person } from "@/lib/history/people";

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
