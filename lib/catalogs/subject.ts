import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";

export interface Person {
  id: string;
  name: string;
  displayName: string;
}

/** The rights of a user whom `actor` asks about, in the actor's language. Nothing may be written with them. */
export async function loadSubject(actor: Actor, userId: string, organizationId?: string): Promise<Actor | undefined> {
  const subject = await loadActor(userId, { channel: "job", organizationId });
  return subject && { ...subject, locale: actor.locale };
}

export function personOf({ id, name, displayName }: Actor): Person {
  return { id: id ?? "", name, displayName };
}
