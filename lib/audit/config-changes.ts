import { sql } from "drizzle-orm";
import { lockUntilCommit, query, transaction } from "@/db/client";
import { jsonb } from "@/db/sql";
import { operator } from "@/lib/access/actor";
import { currentConfig } from "@/lib/config/current";
import { appendEvent } from "./append";
import { MASK } from "./event";
import { maskNamed, maskSecrets } from "./mask";
import { sign } from "./signature";

/** By dotted path: the value as it may be shown, and for a secret or a long one a digest that tells when it changes. */
type Settings = Record<string, [shown: string, digest?: string]>;

/** Any header that a source is sent may be its credential. */
const HEADER_TEXT = /^sources\.[^.]+\.headers\.[^.]+$/;
const MOST_PATHS = 200;
const NAMED_PARTS = 3;
const LONGEST_VALUE = 1000;

/** Records what differs from the configuration that was loaded last, by whichever process. */
export function appendConfigChanges(): Promise<void> {
  const now: Settings = Object.fromEntries(flatten(currentConfig().data, ""));
  return transaction(async () => {
    await lockUntilCommit("switchboard.audit-config");
    const [stored] = await query<{ settings: Settings }>(sql`SELECT settings FROM switchboard.audit_config`);
    const was = stored?.settings ?? {};
    const paths = [...new Set([...Object.keys(was), ...Object.keys(now)])].filter(
      (path) => String(was[path]) !== String(now[path]),
    );
    if (paths.length === 0) return;
    await query(sql`
      INSERT INTO switchboard.audit_config (settings) VALUES (${jsonb(now)})
      ON CONFLICT ("only") DO UPDATE SET settings = excluded.settings`);
    if (!stored) return;
    const side = (settings: Settings): Record<string, unknown> =>
      Object.fromEntries(
        paths
          .slice(0, MOST_PATHS)
          .map((path) => [path, settings[path] && HEADER_TEXT.test(path) ? MASK : (settings[path]?.[0] ?? null)]),
      );
    const parts = [...new Set(paths.map((path) => path.split(".").slice(0, 2).join(".")))];
    const title = parts.slice(0, NAMED_PARTS).join(", ") + (parts.length > NAMED_PARTS ? ", …" : "");
    await appendEvent(operator("job"), {
      action: "update",
      entity: "config",
      title,
      before: side(was),
      after: side(now),
    });
  });
}

function flatten(value: unknown, path: string): [string, Settings[string]][] {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    return Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key));
  }
  const asText = (each: unknown): string => (typeof each === "string" ? each : JSON.stringify(each ?? null));
  const shown = asText(HEADER_TEXT.test(path) ? MASK : maskNamed(path, maskSecrets(value)))
    .slice(0, LONGEST_VALUE)
    .replaceAll("\0", "")
    .toWellFormed();
  return [[path, shown === asText(value) ? [shown] : [shown, sign("setting-1", value)]]];
}
