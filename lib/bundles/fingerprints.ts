import { createHash } from "node:crypto";
import fs from "node:fs";
import type { Actor } from "@/lib/access/actor";
import { productPath, productVersion } from "@/lib/settings/settings";

let release: string | undefined;

/** Tells one sign-in from another without giving the session's id away. */
export function signInMark({ id, sessionId }: Actor): string {
  return fingerprint([id, sessionId]);
}

/** Of all in an actor that decides which records they see. */
export function rightsMark(actor: Actor): string {
  const { name, displayName, email, roles, organization, organizationTree, groups, categories, attributes } = actor;
  const grants = [roles, groups, organizationTree.toSorted(), categories.read.toSorted()];
  return fingerprint([grants, name, displayName, email, organization, attributes]);
}

/** Of the build that this process serves, whose scripts are not those of any other. */
export function releaseMark(): string {
  const build = productPath(".next", "BUILD_ID");
  return (release ??= fingerprint([productVersion(), fs.existsSync(build) && fs.readFileSync(build, "utf8")]));
}

export function fingerprint(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 22);
}
