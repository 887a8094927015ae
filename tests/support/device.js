// A device without a browser: it takes bundles as the worker does, and searches them with the worker's code.
import { buffer } from "node:stream/consumers";
import { downloadBundle } from "@/lib/bundles/download";
import { deviceProfile } from "@/lib/bundles/profile";
import { openCollection } from "@/lib/offline/apply-update";
import { readBundle } from "@/lib/offline/read-bundle";
import { searchCollections } from "@/lib/offline/search";
import { toStored } from "@/lib/offline/segment";
import { suggestFromCollections } from "@/lib/offline/suggest";
import { offlineFeature } from "@/lib/portal/features/offline";
import { runQueuedJobs } from "@/lib/jobs/worker";

/** Gives `{state, revision}`, with `bytes` and the verified `file` when there is one. It runs a build that is needed. */
export async function download(actor, index, held) {
  const answer = await downloadBundle(actor, index, held);
  if (answer.state === "building") return runQueuedJobs(offlineFeature.jobs).then(() => download(actor, index, held));
  if (answer.state === "unchanged") return answer;
  const bytes = Buffer.isBuffer(answer.content) ? answer.content : await buffer(answer.content);
  return { ...answer, bytes, file: await readBundle(new Blob([bytes])) };
}

export const collectionOf = (file) => openCollection(file, file.shards.map(toStored));

export async function deviceOf(actor, indexes) {
  const profile = JSON.parse(JSON.stringify(await deviceProfile(actor)));
  const collections = [];
  for (const index of indexes) collections.push(collectionOf((await download(actor, index)).file));
  return {
    search: (request, serverHits) => searchCollections(collections, profile, request, serverHits),
    suggest: (request) => suggestFromCollections(collections, profile, request).suggestions,
  };
}
