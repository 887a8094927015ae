import { db } from "@/db/client";
import { groups } from "@/db/schema/directory";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";

export async function createGroup(
  actor: Actor,
  input: { name: string; parent?: string | null },
): Promise<{ id: string }> {
  requireRole(actor, "catalog-admin");
  const [row] = await db
    .insert(groups)
    .values({ name: input.name, parentId: input.parent })
    .returning({ id: groups.id });
  return { id: row?.id as string };
}
