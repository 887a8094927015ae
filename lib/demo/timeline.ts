import type { Actor } from "@/lib/access/actor";
import { loadActor } from "@/lib/access/load-actor";
import { backdated } from "@/lib/audit/store";
import type { Directory } from "./directory";

/** Something that happened in the demo's invented past. */
export interface Happening {
  at: number;
  run(): Promise<unknown>;
}

/** Oldest first, each dated in the audit log as if it had happened then. */
export async function replay(happenings: Happening[]): Promise<void> {
  for (const { at, run } of happenings.toSorted((a, b) => a.at - b.at)) await backdated(new Date(at), run);
}

export async function actorNamed(idOf: Directory, name: string): Promise<Actor> {
  const actor = await loadActor(idOf("user", name), { channel: "web" });
  if (!actor) throw new Error(`The demo's user ${name} is missing.`);
  return actor;
}
