// Random organizations, trees, groups, grants and records, with a model of who may do what that shares no code with
// lib/access. Use it with `useDatabase(WORLD_SITE)`. Worlds can share a database: nothing in one reaches into another.
import fc from "fast-check";
import { createCategory } from "@/lib/catalogs/categories";
import { setGrant } from "@/lib/catalogs/grants";
import { createGroup } from "@/lib/directory/groups";
import { createOrganization } from "@/lib/directory/organizations";
import { createRecords } from "@/lib/records/create";
import { actorOf, addUser, admin, entity } from "./database.js";

export const WORLD_ENTITIES = ["solutions", "requests", "visits", "memos"];
export const WORDS = ["valve", "hydrant", "permit", "sewer", "meter", "culvert"];

/** `memos` has every rule at once. */
export const WORLD_SITE = {
  sql: "CREATE TABLE memos (id text PRIMARY KEY, title text, author text, district text)",
  yaml: `
entities:
  memos:
    table: memos
    visibility: { categories: true, organizations: below, owner: author, team: true }
    where: { column: district, value: "\${user.district}" }
`,
};

const DISTRICTS = ["north", "south"];
const pick = fc.nat(999);
const picks = (maxLength) => fc.array(pick, { maxLength });
const often = fc.nat(3).map((n) => n > 0);
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
const node = fc.record({ parent: fc.option(pick, { freq: 4 }), private: often.map((yes) => !yes) });

/** Numbers stand for whichever thing they pick, modulo how many there are. */
export const worldPlan = fc.record({
  organizations: list(node, 2, 4),
  groups: list(node, 2, 6),
  categories: list(node, 3, 12),
  grants: list(
    fc.record({ category: pick, group: pick, read: often, update: fc.boolean(), delete: fc.boolean() }),
    2,
    10,
  ),
  users: list(
    fc.record({ organizations: picks(3), groups: picks(3), districts: picks(2), manager: fc.boolean() }),
    2,
    4,
  ),
  records: list(
    fc.record({
      entity: pick,
      words: list(pick, 1, 4),
      categories: picks(3),
      organizations: picks(2),
      team: picks(2),
      owner: pick,
      district: pick,
      parent: pick,
    }),
    20,
    50,
  ),
});

let worlds = 0;

/**
 * Stores a plan. Gives `{users, records, allowedIds(user, entityName, operation)}`. Each user has an `actor`, and each
 * record has `entity`, `id`, `words` (of WORDS) and `secret`, a word that only it contains.
 */
export async function buildWorld(plan) {
  const world = ++worlds;
  const organizations = await buildTree(
    plan.organizations,
    (name, parent) => createOrganization(admin, { name, parent }),
    world,
  );
  const groups = await buildTree(plan.groups, (name, parent) => createGroup(admin, { name, parent }), world);
  const categories = await buildTree(
    plan.categories,
    (name, parent, own) => createCategory(admin, { name, parent, private: own.private }),
    world,
  );

  const grants = new Map();
  for (const { category, group, read, ...writes } of plan.grants) {
    const rights = { read, update: read && writes.update, delete: read && writes.delete };
    const grant = { category: one(categories, category), group: one(groups, group), ...rights };
    grants.set(`${grant.category.id} ${grant.group.id}`, grant);
    await setGrant(admin, grant.category.id, grant.group.id, rights);
  }

  const users = [];
  for (const user of plan.users) {
    const own = {
      organizations: some(organizations, user.organizations),
      groups: some(groups, user.groups),
      districts: some(DISTRICTS, user.districts),
    };
    const created = await addUser({
      roles: [user.manager ? "manager" : "agent"],
      organizations: ids(own.organizations),
      groups: ids(own.groups),
      attributes: own.districts.length > 0 ? { district: own.districts } : {},
    });
    const worksIn = own.organizations.at(-1);
    const actor = await actorOf(created, { organizationId: worksIn?.id });
    users.push({ ...own, id: created.id, name: created.name, manager: user.manager, worksIn, actor });
  }

  const records = plan.records.map((record, at) => ({
    entity: one(WORLD_ENTITIES, record.entity),
    id: `w${world}r${at}`,
    secret: `zq${spell(world)}x${spell(at)}q`,
    words: record.words.map((word) => one(WORDS, word)),
    categories: some(categories, record.categories),
    organizations: some(organizations, record.organizations),
    team: some(users, record.team),
    owner: one(users, record.owner),
    district: one(DISTRICTS, record.district),
    parent: record.parent,
  }));
  const requests = records.filter((record) => record.entity === "requests");
  for (const record of records) record.parent = one(requests, record.parent);
  const stored = records.filter((record) => record.entity !== "visits" || record.parent);
  for (const name of WORLD_ENTITIES) {
    await createRecords(admin, entity(name), stored.filter((record) => record.entity === name).map(inputOf));
  }

  const allowedIds = (user, name, operation = "read") =>
    ids(
      stored.filter((record) => record.entity === name && isAllowed(user, record, operation, [...grants.values()])),
    ).sort();
  return { users, records: stored, allowedIds };
}

function isAllowed(user, record, operation, grants) {
  const groups = user.groups.flatMap(lineOf);
  const reaches = (category, right) =>
    grants.some((grant) => grant.category === category && grant[right] && groups.includes(grant.group)) ||
    (!category.private && category.parent !== undefined && reaches(category.parent, right));
  const granted = record.categories.some((category) => reaches(category, "read") && reaches(category, operation));
  const involved = record.owner === user || record.team.includes(user);
  const rules = {
    solutions: () => granted,
    requests: () =>
      record.organizations.includes(user.worksIn) &&
      (involved || record.team.length === 0) &&
      (operation !== "delete" || user.manager),
    visits: () => isAllowed(user, record.parent, "read", grants),
    memos: () =>
      granted &&
      record.organizations.flatMap(lineOf).includes(user.worksIn) &&
      involved &&
      user.districts.includes(record.district),
  };
  return rules[record.entity]();
}

function inputOf(record) {
  const title = [...record.words, record.secret].join(" ");
  const values = {
    solutions: { title },
    requests: { title, owner: record.owner.name },
    visits: { notes: title, request: record.parent?.id },
    memos: { title, author: record.owner.name, district: record.district },
  }[record.entity];
  return {
    id: record.id,
    values,
    categories: ids(record.categories),
    organizations: ids(record.organizations),
    team: ids(record.team),
  };
}

async function buildTree(plans, create, world) {
  const nodes = [];
  for (const plan of plans) {
    const parent = plan.parent === null ? undefined : one(nodes, plan.parent);
    const { id } = await create(`World ${world} part ${nodes.length}`, parent?.id, plan);
    nodes.push({ id, parent, private: plan.private });
  }
  return nodes;
}

const lineOf = (item) => (item ? [item, ...lineOf(item.parent)] : []);
const one = (items, number) => items[number % items.length];
const some = (items, numbers) => [...new Set(numbers.map((number) => one(items, number)))];
const ids = (items) => items.map(({ id }) => id);
const spell = (number) => [...String(number)].map((digit) => "bcdfghjklm"[digit].repeat(3)).join("");
