import { variable } from "@/lib/settings/settings";
import { parseExactJson } from "@/lib/text/json-items";
import { isSourceFailure, type Pace, SourceFailure } from "./adapter";
import type { Source } from "./section";

const LARGEST_ANSWER_MB = 20;
const MOST_TRIES = 4;
const LONGEST_HOLD_SECONDS = 3600;
const REFUSALS_OF_INPUT = [400, 414, 422];

export interface JsonAnswer {
  status: number;
  /** Undefined for 204 and 404. */
  body: unknown;
  headers: Headers;
}

/** One GET, kept to the pace and to the configured hosts. It follows a redirect and waits out a Retry-After. */
export async function fetchJson(source: Source, start: URL, pace: Pace): Promise<JsonAnswer> {
  let url = start;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if (![source.url, source.recordUrl].some((allowed) => allowed && new URL(allowed).origin === url.origin)) {
      throw new SourceFailure(`The source pointed to ${url.host}, which is not its configured address.`);
    }
    await pace.turn();
    const { status, headers, body } = await send(source, url);
    const [location, retryAfter] = [headers.get("location"), headers.get("retry-after")];
    if (status < 300 || status === 404) return { status, body, headers };
    if (status < 400 && location) url = resolveLink(location, url);
    else if (status === 429 || (status === 503 && retryAfter)) await pace.holdOff(secondsIn(retryAfter));
    else throw new SourceFailure(`The source answered with status ${status}.`, REFUSALS_OF_INPUT.includes(status));
  }
  throw new SourceFailure(`The source gave no answer in ${MOST_TRIES} tries.`);
}

export function resolveLink(link: string, base: URL): URL {
  if (!URL.canParse(link, base)) throw new SourceFailure("The source gave a link that is no address.");
  return new URL(link, base);
}

async function send(source: Source, url: URL): Promise<JsonAnswer> {
  const signal = AbortSignal.timeout(source.timeoutSeconds * 1000);
  try {
    const response = await fetch(url, { headers: headersOf(source), redirect: "manual", signal });
    const body = response.ok && response.status !== 204 ? await readJson(response) : await response.body?.cancel();
    return { status: response.status, headers: response.headers, body };
  } catch (error) {
    if (isSourceFailure(error)) throw error;
    if (signal.aborted) throw new SourceFailure(`The source did not answer within ${source.timeoutSeconds} s.`);
    if (error instanceof SyntaxError) throw new SourceFailure("The source's answer is not JSON.");
    const code = ((error as Error).cause as NodeJS.ErrnoException | undefined)?.code;
    throw new SourceFailure(`The source cannot be reached${code ? ` (${code})` : ""}.`);
  }
}

async function readJson(response: Response): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) <= LARGEST_ANSWER_MB * 2 ** 20) controller.enqueue(chunk);
      else controller.error(new SourceFailure(`The source's answer is larger than ${LARGEST_ANSWER_MB} MB.`));
    },
  });
  return parseExactJson(await new Response(response.body?.pipeThrough(limit)).text());
}

function headersOf({ headers }: Source): Record<string, string> {
  const entries = Object.entries(headers).map(([name, value]) => {
    if (typeof value === "string") return [name, value];
    const secret = variable(value.env);
    if (!secret) throw new SourceFailure(`The environment variable ${value.env} is not set.`);
    return [name, secret];
  });
  return { accept: "application/json", ...Object.fromEntries(entries) };
}

/** Retry-After is a number of seconds or a date. */
function secondsIn(header: string | null): number {
  const seconds = /^\d+$/.test(header ?? "") ? Number(header) : (Date.parse(header ?? "") - Date.now()) / 1000;
  return Number.isNaN(seconds) ? 1 : Math.min(Math.max(seconds, 0), LONGEST_HOLD_SECONDS);
}
