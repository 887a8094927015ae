import type { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { actorOfToken } from "@/lib/auth/tokens";
import { AppError, forbidden } from "@/lib/errors/app-error";
import { ERROR_STATUS } from "@/lib/errors/error-body";
import { parseInput } from "@/lib/errors/parse-input";
import { msg } from "@/lib/i18n/message";
import { type Answer, addDirectRoute } from "@/lib/server/direct-routes";
import { type Access, actorOfCookie, hasAccess } from "./actor";
import { readJson } from "./body";
import { isCrossSite, requestAddress, requestLanguages } from "./client";
import { reportFailure } from "./failure";

/** Both validates a route and describes it in openapi.json. */
export interface RouteSpec<Query extends z.ZodType = z.ZodType, Body extends z.ZodType = z.ZodType> {
  summary: string;
  access: Access;
  /** A parameter that is empty counts as absent, and one that is repeated as a list. */
  query?: Query;
  body?: Body;
  /** The media type of a body that the handler reads itself, such as an upload. */
  accepts?: string;
  status?: number;
  response?: z.ZodType;
  /** The media type of an answer that is not JSON. */
  produces?: string;
  /** Its own path, for a GET of JSON that is sent at every keystroke. The server then calls it without Next.js. */
  directPath?: string;
}

export interface RouteCall<Query, Body> {
  actor: Actor;
  /** A part of the path, by the name in its folder's brackets. */
  param(name: string): string;
  query: Query;
  body: Body;
  request: Request;
}

type RouteContext = { params: Promise<Record<string, string | string[] | undefined>> };
export type Route = ((request: Request, context: RouteContext) => Promise<Response>) & { spec: RouteSpec };

/** Signs in, checks access, validates, runs. The handler returns JSON data, a Response of its own, or nothing for 204. */
export function apiRoute<Query extends z.ZodType = z.ZodUndefined, Body extends z.ZodType = z.ZodUndefined>(
  spec: RouteSpec<Query, Body>,
  handler: (call: RouteCall<z.output<Query>, z.output<Body>>) => unknown,
): Route {
  async function answer(request: Request, params: RouteContext["params"] | undefined): Promise<Response | Answer> {
    const url = new URL(request.url);
    let actor: Actor | undefined;
    try {
      actor = await authenticate(request);
      assertSentByActor(actor, request);
      if (!hasAccess(actor, spec.access)) throw forbidden();
      const named = await params;
      const result = await handler({
        actor,
        request,
        param: (name) => String(named?.[name]),
        query: (spec.query && parseInput(spec.query, queryOf(url), "bad_request")) as z.output<Query>,
        body: (spec.body && parseInput(spec.body, await readJson(request))) as z.output<Body>,
      });
      if (result instanceof Response) return result;
      return result === undefined ? new Response(null, { status: 204 }) : json(result, spec.status ?? 200);
    } catch (error) {
      const body = await reportFailure(error, actor, `${request.method} ${url.pathname}`);
      return json({ error: body }, ERROR_STATUS[body.code]);
    }
  }
  async function route(request: Request, { params }: RouteContext): Promise<Response> {
    const result = await answer(request, params);
    return result instanceof Response ? result : new Response(result.body, result);
  }
  if (spec.directPath) addDirectRoute(spec.directPath, (request) => answer(request, undefined) as Promise<Answer>);
  return Object.assign(route, { spec });
}

async function authenticate({ headers }: Request): Promise<Actor> {
  const token = /^Bearer\s+(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];
  const organizationId = headers.get("switchboard-organization");
  const actor = await (token === undefined
    ? actorOfCookie(headers)
    : actorOfToken(token, { address: requestAddress(headers), languages: requestLanguages(headers), organizationId }));
  if (!actor) throw new AppError("unauthenticated", msg("errors.unauthenticated"));
  return actor;
}

function assertSentByActor(actor: Actor, { headers, method }: Request): void {
  const organizationId = headers.get("switchboard-organization");
  if (actor.tokenId === undefined) {
    if (method !== "GET" && method !== "HEAD" && isCrossSite(headers)) throw forbidden(msg("errors.crossSite"));
  } else if (organizationId && actor.organization?.id !== organizationId) {
    throw forbidden(msg("errors.noPosition"));
  }
}

function queryOf({ searchParams }: URL): Record<string, string | string[]> {
  const entries = [...new Set(searchParams.keys())].flatMap((name) => {
    const values = searchParams.getAll(name).filter(Boolean);
    return values.length === 0 ? [] : [[name, values.length === 1 ? values[0] : values]];
  });
  return Object.fromEntries(entries);
}

function json(value: unknown, status: number): Answer {
  const headers = {
    "content-type": "application/json",
    "cache-control": "private, no-store",
    ...(status === 401 && { "www-authenticate": "Bearer" }),
  };
  return { status, headers, body: JSON.stringify(value) };
}
