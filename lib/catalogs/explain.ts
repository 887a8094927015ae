import { type SQL, sql } from "drizzle-orm";
import { query, queryOne } from "@/db/client";
import { array, commas, isSerialId, tableSql, TRUE } from "@/db/sql";
import type { Actor, Named } from "@/lib/access/actor";
import { entityFor, findEntityFor, mayOpen } from "@/lib/access/entities";
import { allowed, type RecordOperation } from "@/lib/access/predicate";
import { isAdmin, managesCatalogs, requireRole } from "@/lib/access/roles";
import { entityRowsSql } from "@/lib/access/row-filter-sql";
import { notFound } from "@/lib/errors/app-error";
import type { Entity, Visibility } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { hasIdSql } from "@/lib/model/value-sql";
import { getRecord, getRecords, titleOf } from "@/lib/records/read";
import { type CategoryRoute, traceCategories } from "./explain-categories";
import { loadSubject, type Person, personOf } from "./subject";

export interface RecordName {
  entity: string;
  id: string;
  title: string;
}

/** One rule of the entity, and whether it lets the user read the record. All must. */
export type Step = { passed: boolean } & (
  | { rule: "account" | "admin" | "catalogAdmin" | "filter" }
  | { rule: "roles"; roles: string[] }
  | { rule: "categories"; routes: CategoryRoute[] }
  | { rule: "organizations"; owners: string[]; worksIn: string | null; elsewhere: Named[] }
  | { rule: "people"; reason: "owner" | "team" | "noTeam" | "outsider" }
  | { rule: "parent"; parent: RecordName | null }
);

export type Verdict = Record<RecordOperation, boolean>;

export interface Explanation {
  user: Person;
  record: RecordName;
  verdict: Verdict;
  steps: Step[];
}

export interface AccessQuestion {
  user: string;
  entity: string;
  id: string;
  /** Where the user works. By default, where they last did. */
  organization?: string;
}

const NO_RULES: Visibility = { categories: false, organizations: false, owner: undefined, team: false, parent: false };

/** Whether a user may see a record that the actor can see, and why. The predicate gives every yes and no. */
export async function explainAccess(actor: Actor, question: AccessQuestion): Promise<Explanation> {
  requireRole(actor, "catalog-admin");
  const entity = entityFor(actor, question.entity);
  const record = await getRecord(actor, entity, question.id);
  const name = nameOf(entity, record);
  const subject = await loadSubject(actor, question.user, question.organization);
  if (!subject) {
    const verdict = { read: false, update: false, delete: false };
    return {
      user: await getPerson(actor, question.user),
      record: name,
      verdict,
      steps: [{ rule: "account", passed: false }],
    };
  }
  const verdict = await verdictOf(subject, entity, record.id);
  return { user: personOf(subject), record: name, verdict, steps: await stepsOf(actor, subject, entity, record) };
}

export async function verdictOf(subject: Actor, entity: Entity, id: string): Promise<Verdict> {
  const tests = (["read", "update", "delete"] as const).map((operation) => allowed(subject, entity, operation));
  const [read = false, update = false, remove = false] = await holds(entity, id, tests);
  return { read, update: read && update, delete: read && remove };
}

export async function getPerson(actor: Actor, id: string): Promise<Person> {
  requireRole(actor, "catalog-admin");
  const [person] = await query<Person>(sql`
    SELECT id, name, coalesce(display_name, name) AS "displayName" FROM switchboard.users
    WHERE id = ${isSerialId(id) ? id : null}`);
  if (!person) throw notFound();
  return person;
}

export function nameOf(entity: Entity, record: EntityRecord): RecordName {
  return { entity: entity.name, id: record.id, title: titleOf(entity, record) };
}

async function stepsOf(actor: Actor, subject: Actor, entity: Entity, record: EntityRecord): Promise<Step[]> {
  if (isAdmin(subject)) return [{ rule: "admin", passed: true }];
  const { categories, organizations, owner, team, parent } = entity.visibility;
  const unfiltered = { ...entity, roles: undefined, rows: { ...entity.rows, conditions: [], joins: [], clauses: [] } };
  const only = (rules: Partial<Visibility>): SQL =>
    allowed(subject, { ...unfiltered, visibility: { ...NO_RULES, ...rules } }, "read");
  const filter = entityRowsSql(subject, entity.rows, "r");
  const [
    inCategory = false,
    inOrganization = false,
    involved = false,
    isOwner = false,
    underParent = false,
    kept = false,
  ] = await holds(entity, record.id, [
    only({ categories }),
    only({ organizations }),
    only({ owner, team }),
    only({ owner }),
    only({ parent }),
    filter ?? TRUE,
  ]);

  const steps: Step[] = [];
  if (entity.roles) steps.push({ rule: "roles", passed: mayOpen(subject, entity), roles: entity.roles });
  if (categories && managesCatalogs(subject)) steps.push({ rule: "catalogAdmin", passed: inCategory });
  else if (categories) {
    steps.push({ rule: "categories", passed: inCategory, routes: await traceCategories(subject, record.categories) });
  }
  if (organizations) {
    const elsewhere = inOrganization ? [] : subject.positions.filter(({ id }) => record.organizations.includes(id));
    const [owners, worksIn] = [await organizationNames(record.organizations), subject.organization?.name ?? null];
    steps.push({ rule: "organizations", passed: inOrganization, owners, worksIn, elsewhere });
  }
  if (owner || team) {
    const onTeam = record.team.includes(subject.id ?? "");
    const reason = !involved ? "outsider" : owner && isOwner ? "owner" : onTeam ? "team" : "noTeam";
    steps.push({ rule: "people", passed: involved, reason });
  }
  if (parent) steps.push({ rule: "parent", passed: underParent, parent: await parentOf(actor, entity, record) });
  if (filter) steps.push({ rule: "filter", passed: kept });
  return steps;
}

async function holds(entity: Entity, id: string, tests: SQL[]): Promise<boolean[]> {
  const [row] = await query<{ answers: boolean[] }>(sql`
    SELECT to_json(ARRAY[${commas(tests.map((test) => sql`(${test}) IS TRUE`))}]) AS answers
    FROM ${tableSql(entity.table)} r WHERE ${hasIdSql(entity, [id])}`);
  return row?.answers ?? [];
}

async function organizationNames(ids: string[]): Promise<string[]> {
  const { names } = await queryOne<{ names: string[] }>(sql`
    SELECT ARRAY(SELECT name FROM switchboard.organizations WHERE id = ANY(${array(ids, "bigint")}) ORDER BY name) AS names`);
  return names;
}

async function parentOf(actor: Actor, { parent }: Entity, record: EntityRecord): Promise<RecordName | null> {
  const entity = parent && findEntityFor(actor, parent.entity);
  if (!parent || !entity) return null;
  const [found] = await getRecords(actor, entity, [String(record.values[parent.field])]);
  return found ? nameOf(entity, found) : null;
}
