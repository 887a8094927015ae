// Short ways to read and write records in database tests.
import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { entityFor } from "@/lib/access/entities";
import { createOrganization } from "@/lib/directory/organizations";
import { gridPage } from "@/lib/editors/grid-page";
import { describeError, isAppError } from "@/lib/errors/app-error";
import { createRecord } from "@/lib/records/create";
import { deleteRecord } from "@/lib/records/delete";
import { getRecord } from "@/lib/records/read";
import { updateRecord } from "@/lib/records/update";
import { addUser, admin } from "./database.js";

/** One entity's records, as one actor. */
export function recordsOf(name, actor = admin) {
  const entity = () => entityFor(actor, name);
  return {
    create: async (values, more) => createRecord(actor, entity(), { values, ...more }),
    read: async (id) => getRecord(actor, entity(), id),
    update: async ({ id, version }, values) => updateRecord(actor, entity(), { id, version, values }),
    delete: async ({ id }) => deleteRecord(actor, entity(), { id }),
    page: async (grid) => gridPage(actor, entity(), grid),
    ids: async (grid) => (await gridPage(actor, entity(), grid)).rows.map(({ record }) => record.id),
  };
}

/** The error that a client would be sent. Fails when there is none, or when it is not a deliberate one. */
export async function refusal(attempt) {
  const error = await attempt.then(
    () => new Error("It was not refused."),
    (thrown) => thrown,
  );
  if (!isAppError(error)) throw error;
  return describeError(error, "en");
}

export function rowsOf(statement) {
  return query(sql.raw(statement));
}

export async function agentOfNewOrganization(name, user = {}) {
  const { id } = await createOrganization(admin, { name });
  return addUser({ organizations: [id], ...user });
}
