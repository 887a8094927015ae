import { db } from "@/db/client";
import { organizations } from "@/db/schema/directory";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";

export async function createOrganization(
  actor: Actor,
  input: { name: string; parent?: string | null },
): Promise<{ id: string }> {
  requireRole(actor, "admin");
  const [row] = await db
    .insert(organizations)
    .values({ name: input.name, parentId: input.parent })
    .returning({ id: organizations.id });
  return { id: row?.id as string };
}
