import { forPage, pageActor } from "@/app/_request/actor";
import type { Actor } from "@/lib/access/actor";
import { entityFor } from "@/lib/access/entities";
import type { Entity } from "@/lib/model/entity";

export type SearchParams = Record<string, string | string[] | undefined>;

export interface EntityPageProps<More = unknown> {
  params: Promise<{ entity: string } & More>;
  searchParams: Promise<SearchParams>;
}

/** Who is asking, and the entity in the page's address. */
export async function pageEntity({ params }: EntityPageProps): Promise<{ actor: Actor; entity: Entity }> {
  const actor = await pageActor();
  const name = decodePart((await params).entity);
  return { actor, entity: await forPage(() => entityFor(actor, name)) };
}

/** A page's parameters arrive as they stand in the address. */
export function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function firstOf(value: SearchParams[string]): string | undefined {
  return [value].flat()[0] || undefined;
}
