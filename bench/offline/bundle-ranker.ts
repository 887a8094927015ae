import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { Bundle } from "@/lib/bundles/format";
import { openCollection } from "@/lib/offline/apply-update";
import { readBundle } from "@/lib/offline/read-bundle";
import { searchCollections } from "@/lib/offline/search";
import { toStored } from "@/lib/offline/segment";
import { setTimeout as sleep } from "node:timers/promises";
import type { BenchServer } from "@/bench/support/site";
import { operator } from "@/lib/access/actor";
import { createToken } from "@/lib/directory/api-tokens";

const BUILD_POLL_MS = 500;

/** Fetches a route as a user, and waits while the answer is that it is being built. */
export async function fetcherFor({ url }: BenchServer, userId: string): Promise<(route: string) => Promise<Response>> {
  const headers = { authorization: `Bearer ${(await createToken(operator(), userId)).token}` };
  return async (route) => {
    for (;;) {
      const response = await fetch(`${url}/api/v1${route}`, { headers });
      if (!response.ok) throw new Error(`${route}: ${response.status} ${await response.text()}`);
      if (response.status !== 202) return response;
      await sleep(BUILD_POLL_MS);
    }
  };
}

/** Downloads a user's bundle, and ranks with the search worker's own code. */
export async function bundleRanker(
  server: BenchServer,
  userId: string,
  index: string,
): Promise<(text: string) => Promise<string[]>> {
  const get = await fetcherFor(server, userId);
  const profile = (await (await get("/offline/profile")).json()) as DeviceProfile;
  const bundle = (await readBundle(await (await get(`/bundles/${index}`)).blob())) as Bundle;
  const collection = openCollection(bundle, bundle.shards.map(toStored));
  return async (q) => searchCollections([collection], profile, { q, limit: 10 })?.hits.map(({ id }) => id) ?? [];
}
