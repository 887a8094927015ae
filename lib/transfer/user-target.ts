import type { Actor } from "@/lib/access/actor";
import { requireRole } from "@/lib/access/roles";
import type { UserChange } from "@/lib/directory/user-shape";
import { createUser, findUserId, getUser, updateUser } from "@/lib/directory/users";
import { invalid } from "@/lib/errors/app-error";
import { parseScalar } from "@/lib/fields/parse-scalar";
import { msg } from "@/lib/i18n/message";
import { translate } from "@/lib/i18n/translate";
import type { ImportOptions } from "./import-options";
import { onPositions } from "./isolate";
import { linkNamesFor } from "./link-names";
import { partSlot } from "./record-slots";
import { rowProblem } from "./refusal";
import { synonymsOf } from "./synonyms";
import type { ImportTarget, ReadyRow, Slot, WrittenRow } from "./target";

export const USERS = "users";
const ATTRIBUTE = "attributes.";

/** Each row adds or changes one user. Passwords are not imported, so that they are never kept in an upload. */
export function userTarget(actor: Actor, { mode, map = [] }: ImportOptions): ImportTarget {
  requireRole(actor, "admin");
  const names = linkNamesFor(actor);
  const slot = (name: string, type: Slot["type"], more: Partial<Slot> = {}): Slot => ({
    ...partSlot(actor, name, type),
    ...more,
  });

  async function writeUser({ values }: ReadyRow): Promise<WrittenRow> {
    const name = String(values.username ?? "");
    if (!name) throw invalid({ username: msg("fields.required") });
    const id = await findUserId(actor, name);
    if (mode === (id ? "add" : "update")) throw rowProblem(0, "username", id ? "exists" : "noRecord");
    const change = await changeOf(values, names);
    if (!id)
      return { ...(await createUser(actor, { ...change, name, roles: change.roles ?? [] })), outcome: "created" };
    const before = await getUser(actor, id);
    const after = await updateUser(actor, id, {
      ...change,
      attributes: { ...before.attributes, ...change.attributes },
    });
    return { id, outcome: after.version === before.version ? "unchanged" : "updated" };
  }

  return {
    name: USERS,
    key: "username",
    needsKey: true,
    normalKey: (name) => name.normalize().toLowerCase(),
    slots: [
      slot("username", "text", {
        required: true,
        synonyms: ["login", "user", "benutzername", "usuario", "sam account name", "user principal name", "name"],
      }),
      slot("displayName", "text", { synonyms: ["full name", "name", "nombre"] }),
      slot("email", "text", { synonyms: synonymsOf("email") }),
      slot("roles", "text", { multiple: true, synonyms: ["role", "rolle", "rol"] }),
      slot("organizations", "names", { synonyms: ["organization", "organisation"] }),
      slot("groups", "names", { synonyms: ["group", "gruppe", "grupo"] }),
      slot("disabled", "boolean"),
    ],
    slotsFor(columns) {
      const stated = map.map(({ field }) => field).filter((field) => field.startsWith(ATTRIBUTE));
      const offered = columns.map((column) => ATTRIBUTE + column.replace(/^attributes\./i, ""));
      return [...new Set([...stated, ...offered])].map((name) => {
        const label = translate(msg("transfer.attribute", { name: name.slice(ATTRIBUTE.length) }), actor.locale);
        return { name, label, type: "names", aliases: [] };
      });
    },
    async write(rows) {
      const written: WrittenRow[] = [];
      for (const [at, row] of rows.entries()) written.push(await onPositions([at], () => writeUser(row)));
      return written;
    },
  };
}

async function changeOf(values: ReadyRow["values"], names: ReturnType<typeof linkNamesFor>): Promise<UserChange> {
  const listOf = (slot: string): string[] | undefined =>
    values[slot] === null ? [] : (values[slot] as string[] | undefined);
  const idsOf = async (kind: "organizations" | "groups"): Promise<string[] | undefined> => {
    const known = await names(kind);
    return listOf(kind)?.flatMap((text) => {
      const found = known.find(text);
      if (found.problem !== undefined) throw invalid({ [kind]: found.problem });
      return found.ids;
    });
  };
  const disabled = values.disabled == null ? undefined : (parseScalar("boolean", String(values.disabled)) ?? null);
  if (disabled === null) throw invalid({ disabled: msg("fields.type.boolean") });
  const attributes = Object.keys(values).filter((slot) => slot.startsWith(ATTRIBUTE));
  return {
    displayName: values.displayName as string | null | undefined,
    email: values.email as string | null | undefined,
    roles: listOf("roles"),
    organizations: await idsOf("organizations"),
    groups: await idsOf("groups"),
    attributes: Object.fromEntries(attributes.map((slot) => [slot.slice(ATTRIBUTE.length), listOf(slot) ?? []])),
    disabled: disabled as boolean | undefined,
  };
}
