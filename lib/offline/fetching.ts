import { type Bundle, type BundleUpdate, SIZE_HEADER, type Stamp } from "@/lib/bundles/format";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { JobProgress } from "@/lib/jobs/job";
import { DeviceFailure, type Transfer } from "./protocol";
import { readBundle } from "./read-bundle";

const BUILD_POLL_MS = 700;
/** A line that stays silent this long is given up, or one dead request would hold up every later one. */
const SILENCE_MS = 60_000;

export async function fetchProfile(): Promise<DeviceProfile> {
  return JSON.parse(await (await call("/offline/profile")).body.text()) as DeviceProfile;
}

export async function fetchCacheUpdate(index: string, held: Stamp[], wanted: string[]): Promise<Bundle | BundleUpdate> {
  const init = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ held, wanted }),
  };
  return readBundle((await call(`/bundles/${encodeURIComponent(index)}/cache`, init)).body);
}

/** Answers nothing when `since` is still current. While the bundle is being built, it waits or fails as `building`. */
export async function fetchBundle(
  index: string,
  { since, waits, signal }: { since?: string; waits: boolean; signal: AbortSignal },
  report: (transfer: Transfer) => void,
): Promise<Bundle | BundleUpdate | undefined> {
  const path = `/bundles/${encodeURIComponent(index)}${since ? `?since=${encodeURIComponent(since)}` : ""}`;
  for (;;) {
    const { status, body } = await call(path, { signal }, (share) => report({ step: "downloading", share }));
    if (status === 304) return undefined;
    if (status === 200) {
      report({ step: "verifying" });
      return readBundle(body);
    }
    if (!waits) throw new DeviceFailure("building");
    const { progress } = JSON.parse(await body.text()) as { progress: JobProgress | null };
    report({ step: "building", share: progress?.total ? progress.done / progress.total : undefined });
    await new Promise((resume) => setTimeout(resume, BUILD_POLL_MS));
  }
}

async function call(
  path: string,
  init: RequestInit = {},
  onShare?: (share: number) => void,
): Promise<{ status: number; body: Blob }> {
  const answer = await receive(path, init, onShare).catch(() => {
    throw new DeviceFailure("unreachable");
  });
  if (answer.status < 400) return answer;
  // What is not our error comes from a proxy, and must never be taken for the end of the session.
  const { error } = (await new Response(answer.body).json().catch(() => ({}))) as { error?: ErrorBody };
  if (!error?.code) throw new DeviceFailure("unreachable");
  if (error.code === "unauthenticated") throw new DeviceFailure("ended");
  throw new DeviceFailure(
    error.code === "not_found" || error.code === "too_large" ? "notAllowed" : "refused",
    error.message,
  );
}

async function receive(path: string, init: RequestInit, onShare?: (share: number) => void): ReturnType<typeof call> {
  const silence = new AbortController();
  const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => silence.abort(), SILENCE_MS);
  let timer = watch();
  try {
    const signal = AbortSignal.any([silence.signal, ...(init.signal ? [init.signal] : [])]);
    const response = await fetch(`/api/v1${path}`, { ...init, signal, cache: "no-store", priority: "low" });
    const expected = Number(response.headers.get(SIZE_HEADER));
    const reader = response.body?.getReader();
    const chunks: BlobPart[] = [];
    for (let bytes = 0, read = await reader?.read(); read?.value; read = await reader?.read()) {
      clearTimeout(timer);
      timer = watch();
      chunks.push(read.value);
      if (expected) onShare?.(Math.min(1, (bytes += read.value.length) / expected));
    }
    return { status: response.status, body: new Blob(chunks) };
  } finally {
    clearTimeout(timer);
  }
}
