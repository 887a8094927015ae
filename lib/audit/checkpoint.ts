import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { readChain } from "./chain";
import { sealEvents } from "./seal";
import { checkSignature, sign } from "./signature";

export const checkpointShape = z.object({
  format: z.literal("switchboard-audit-checkpoint-1"),
  at: z.iso.datetime(),
  position: z.int().min(0),
  seal: z.string().max(100),
  signature: z.string().max(100),
});

/** The end of the chain at one moment. Kept outside the database, it shows later that nothing was cut off. */
export type Checkpoint = z.output<typeof checkpointShape>;

export async function takeCheckpoint(actor: Actor): Promise<Checkpoint> {
  requireRole(actor, "manager");
  await sealEvents();
  const chain = await readChain();
  if (chain.check !== "good") throw new AppError("conflict", msg("audit.errors.chainBroken"));
  const { position, signature: seal } = chain.ends.end;
  const at = new Date().toISOString();
  const signature = sign("checkpoint-1", [at, position, seal]);
  return { format: "switchboard-audit-checkpoint-1", at, position, seal, signature };
}

/** Reads a checkpoint, as an object or as the text of its file, and refuses one that this portal did not sign. */
export function readCheckpoint(given: unknown): Checkpoint {
  const parsed = checkpointShape.safeParse(typeof given === "string" ? parseJson(given) : given);
  if (!parsed.success) throw new AppError("invalid", msg("audit.errors.notCheckpoint"));
  const { at, position, seal, signature } = parsed.data;
  if (checkSignature("checkpoint-1", [at, position, seal], signature) !== "good") {
    throw new AppError("invalid", msg("audit.errors.foreignCheckpoint"));
  }
  return parsed.data;
}

function parseJson(text: string): unknown {
  try {
    // Trimming also drops a byte order mark.
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}
