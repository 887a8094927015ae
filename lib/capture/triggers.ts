import { sql } from "drizzle-orm";
import { lockUntilCommit, query, runScript, transaction } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { jsonb } from "@/db/sql";
import { log } from "@/lib/logging/log";
import { currentModel, entitiesOn } from "@/lib/model/model";
import { singleton } from "@/lib/process/singleton";

/**
 * The write path names the table that it is writing, and audits that statement itself. Only a user who could write
 * events anyway is believed, or anyone could set the name to slip by.
 */
const CREATE_TRIGGERS = `
  CREATE OR REPLACE TRIGGER switchboard_capture AFTER INSERT OR UPDATE OR DELETE ON %1$s FOR EACH ROW
  WHEN (current_setting('switchboard.writing', true) IS DISTINCT FROM %2$L OR pg_trigger_depth() > 0
    OR NOT has_table_privilege('switchboard.audit_events'::regclass, 'INSERT'))
  EXECUTE FUNCTION switchboard.capture_change(%2$L, %3$L);
  CREATE OR REPLACE TRIGGER switchboard_capture_truncate BEFORE TRUNCATE ON %1$s
  EXECUTE FUNCTION switchboard.capture_change(%2$L, %3$L)`;

const warned = singleton("uncapturedTables", () => new Set<string>());

/** Puts the capture triggers on every managed table that lacks them. A table that refuses them is a warning. */
export async function installTriggers(): Promise<void> {
  for (const { id, script } of await missingTriggers()) {
    try {
      await transaction(async () => {
        // Waiting behind a long transaction would make every other writer of the table wait too. The next round tries again.
        await query(sql`SELECT set_config('lock_timeout', '2s', true)`);
        await lockUntilCommit("switchboard.capture-triggers");
        await runScript(script);
      });
      warned.delete(id);
    } catch (error) {
      const fault = databaseFault(error);
      if (!fault) throw error;
      if (!warned.has(id)) {
        log.warn(
          `changes made to ${id} outside the portal are not captured (${fault.message}); it needs the TRIGGER privilege there`,
        );
      }
      warned.add(id);
    }
  }
}

/** The ids of managed tables whose outside changes go unseen. Views and foreign tables cannot be watched at all. */
export async function uncapturedTables(): Promise<string[]> {
  return (await missingTriggers()).map(({ id }) => id);
}

function missingTriggers(): Promise<{ id: string; script: string }[]> {
  const tableIds = new Set([...currentModel().entities.values()].map((entity) => entity.tableId));
  const managed = [...tableIds].flatMap((id) => {
    const [entity] = entitiesOn(id);
    if (entity?.writeTable.kind !== "table") return [];
    return { id, schema: entity.writeTable.schema, name: entity.writeTable.name, key: entity.key.name };
  });
  return query(sql`
    SELECT managed.id, format(${CREATE_TRIGGERS}, format('%I.%I', managed.schema, managed.name), managed.id, managed.key) AS script
    FROM jsonb_to_recordset(${jsonb(managed)}) managed(id text, schema text, name text, key text)
    JOIN pg_namespace n ON n.nspname = managed.schema
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = managed.name AND c.relkind IN ('r', 'p')
    WHERE 2 > (
      SELECT count(*) FROM pg_trigger WHERE tgrelid = c.oid AND tgfoid = 'switchboard.capture_change'::regproc
        AND tgargs = convert_to(managed.id, getdatabaseencoding()) || '\\x00'::bytea
          || convert_to(managed.key, getdatabaseencoding()) || '\\x00'::bytea)`);
}
