import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { Actor } from "@/lib/access/actor";
import { hasRole } from "@/lib/access/roles";
import { appendRefusal } from "@/lib/audit/append";
import { sessionIdIn } from "@/lib/auth/auth-config";
import { actorOfSession } from "@/lib/auth/sessions";
import { isAppError } from "@/lib/errors/app-error";
import { REQUEST_HEADERS } from "@/lib/settings/request-headers";
import { requestAddress, requestLanguages } from "./client";

/** Who may call: anyone who is signed in, or these roles. An administrator always may. */
export type Access = "signed-in" | readonly string[];

export function hasAccess(actor: Actor, access: Access): boolean {
  return access === "signed-in" || hasRole(actor, ...access);
}

export async function actorOfCookie(sent: Headers): Promise<Actor | undefined> {
  const sessionId = await sessionIdIn(sent.get("cookie") ?? "");
  if (!sessionId) return undefined;
  return actorOfSession(sessionId, { address: requestAddress(sent), languages: requestLanguages(sent) });
}

/** Whoever is signed in, read once for each page that is rendered. */
export const currentActor = cache(async (): Promise<Actor | undefined> => actorOfCookie(await headers()));

/** Every page starts with this. It leads to the sign-in, or shows the not-allowed page. */
export async function pageActor(access: Access = "signed-in"): Promise<Actor> {
  const actor = await currentActor();
  if (!actor) {
    const path = (await headers()).get(REQUEST_HEADERS.path) ?? "/";
    redirect(path === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(path)}`);
  }
  return hasAccess(actor, access) ? actor : refusePage();
}

/** Runs a page's reads, and turns a refusal into the not-found or the not-allowed page. */
export async function forPage<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (isAppError(error, "not_found")) notFound();
    if (isAppError(error, "forbidden")) await refusePage();
    throw error;
  }
}

/** Cached, because a page and its metadata are refused separately. */
const refusePage = cache(async (): Promise<never> => {
  const [actor, path] = [await currentActor(), (await headers()).get(REQUEST_HEADERS.path)];
  if (actor) await appendRefusal(actor, `GET ${path?.split("?")[0]}`);
  forbidden();
});
