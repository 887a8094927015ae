import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { describeError, isAppError } from "@/lib/errors/app-error";
import { isFinished } from "@/lib/jobs/job";
import { builtBytes, latestBuild } from "./build";
import { planBundle, shardsOf, textBytes } from "./plan";
import { deviceSourcesFor, type Source } from "./source";

/** About how large a bundle is beside the text of its records. */
const PACKED_SHARE = 0.6;

export const listedBundleShape = z.object({
  index: z.string(),
  label: z.string(),
  url: z.string(),
  state: z
    .enum(["ready", "unbuilt", "building", "refused"])
    .describe("An unbuilt bundle is built when it is asked for."),
  revision: z.string().nullable().describe("Null when the bundle is refused."),
  records: z.number().nullable(),
  languages: z.array(z.string()),
  bytes: z.number().nullable().describe("An estimate until the bundle is ready."),
  reason: z.string().optional().describe("Why it is refused."),
});

export type ListedBundle = z.output<typeof listedBundleShape>;

/** The bundles that the actor may download, as they would be now. */
export async function listBundles(actor: Actor): Promise<ListedBundle[]> {
  const listed: ListedBundle[] = [];
  for (const source of deviceSourcesFor(actor)) listed.push(await describeBundle(source));
  return listed;
}

export function labelOf({ index, entity }: Source): string {
  return index.name === entity.name ? entity.label : `${entity.label} (${index.name})`;
}

async function describeBundle(source: Source): Promise<ListedBundle> {
  const { name } = source.index;
  const named = { index: name, label: labelOf(source), url: `/api/v1/bundles/${encodeURIComponent(name)}` };
  try {
    const plan = await planBundle(source);
    const [shards, job] = [await shardsOf(plan), await latestBuild(source)];
    const isBuilt = shards.every(({ built }) => built);
    return {
      ...named,
      state: isBuilt ? "ready" : job && !isFinished(job) ? "building" : "unbuilt",
      revision: plan.revision,
      records: plan.entries.length,
      languages: [...new Set(plan.entries.map(({ language }) => language))].sort(),
      bytes: isBuilt ? builtBytes(shards) : Math.round(textBytes(plan.entries) * PACKED_SHARE),
    };
  } catch (error) {
    if (!isAppError(error, "too_large")) throw error;
    const reason = describeError(error, source.actor.locale).message;
    return { ...named, state: "refused", revision: null, records: null, languages: [], bytes: null, reason };
  }
}
