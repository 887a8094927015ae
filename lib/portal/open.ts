import { sql } from "drizzle-orm";
import { queryOne } from "@/db/client";
import { SetupError } from "@/db/errors";
import { openDatabase } from "@/db/open";
import { type Config, setCurrentConfig } from "@/lib/config/current";
import { builtInFiles, fileStamp, siteFiles } from "@/lib/config/files";
import { type Diagnostic, formatDiagnostic } from "@/lib/config/report";
import { readSection } from "@/lib/config/section";
import { messagesSection } from "@/lib/config/site";
import { readStoredTexts, setConfigLoader } from "@/lib/config/stored";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import { setMessageOverrides } from "@/lib/i18n/translate";
import { log } from "@/lib/logging/log";
import { introspectTables } from "@/lib/model/introspect";
import { productPath, settings } from "@/lib/settings/settings";
import { FEATURES } from "./features";
import { loadConfig, type LoadedConfig } from "./load-config";

const loaded = { stamp: "", errors: [] as Diagnostic[], queue: Promise.resolve() as Promise<unknown> };

/** Opens and migrates the database, without reading any configuration. */
export function openPortalDatabase(): Promise<void> {
  return openDatabase({ ...settings(), migrationsFolder: productPath("db", "migrations") });
}

/** Everything that lib needs before any operation runs. `closeDatabase` ends it. */
export async function openPortal(): Promise<void> {
  await openPortalDatabase();
  await applyConfig();
}

/** Loads the configuration and prepares the features for it. Calls take turns, so an older load never wins. */
export function applyConfig(): Promise<void> {
  setConfigLoader({ pending: pendingConfig, reload: applyConfig });
  const done = loaded.queue.then(async () => {
    const stamp = await currentStamp();
    const { config, errors } = await loadEverything();
    if (!config) {
      loaded.stamp = stamp;
      throw new SetupError(["The configuration has errors:", ...errors.map(formatDiagnostic)].join("\n"));
    }
    for (const error of errors) log.warn(`left out: ${formatDiagnostic(error)}`);
    setCurrentConfig(config);
    setMessageOverrides(readSection(messagesSection));
    for (const feature of FEATURES) await feature.prepare?.();
    Object.assign(loaded, { stamp, errors });
  });
  loaded.queue = done.catch(() => undefined);
  return done;
}

/** Follows edited files, stored documents and altered tables. A configuration with errors leaves the last one in use. */
export async function followConfig(): Promise<void> {
  await loaded.queue;
  if ((await currentStamp()) !== loaded.stamp) await applyConfig();
}

async function loadEverything(): Promise<LoadedConfig> {
  return loadConfig([...builtInFiles(), ...siteFiles()], await readStoredTexts(), await introspectTables());
}

async function pendingConfig(): Promise<Config> {
  const known = loaded.errors.map((error) => error.message);
  const { config, errors } = await loadEverything();
  const fresh = errors.filter((error) => !known.includes(error.message));
  if (config && fresh.length === 0) return config;
  throw new AppError("invalid", msg("errors.configErrors", { errors: fresh.map((error) => error.message).join(" ") }));
}

async function currentStamp(): Promise<string> {
  // A catalog row gets a new xmin whenever a column is added, dropped or altered.
  const { stamp } = await queryOne<{ stamp: string }>(sql`
    SELECT concat(
      (SELECT string_agg(name || md5(yaml), ' ' ORDER BY name) FROM switchboard.stored_config),
      (SELECT sum(a.xmin::text::bigint) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
        JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0
        WHERE c.relkind IN ('r', 'p', 'v', 'f') AND n.nspname !~ '^(pg_|information_schema$|switchboard$)')) AS stamp`);
  return `${stamp}\n${fileStamp(siteFiles())}`;
}
