import type { Option } from "@/components/ui/combobox";
import type { ListedNode } from "@/lib/directory/tree";

/** A group or an organization as a picker shows it, with the way to it. */
export function nodeOption({ id, name, path = [] }: Pick<ListedNode, "id" | "name"> & { path?: string[] }): Option {
  return { value: id, label: name, description: path.join(" › ") || undefined };
}
