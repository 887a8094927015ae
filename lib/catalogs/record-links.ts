import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import { array } from "@/db/sql";
import type { Actor } from "@/lib/access/actor";
import { mayEver } from "@/lib/access/entities";
import type { LinkKind } from "@/lib/access/predicate";
import { isAdmin, managesCatalogs } from "@/lib/access/roles";
import type { Entity } from "@/lib/model/entity";
import type { EntityRecord } from "@/lib/model/record";
import { LINK_KINDS } from "@/lib/records/links";
import { type Choice, choiceOf, type Hierarchy } from "./hierarchy";
import { categoryTreeFor, organizationTree } from "./trees";

export type ChosenLinks = Record<LinkKind, Choice[]>;

/** A record's categories, organizations and team as one actor may see and change them. */
export interface LinksView {
  entity: string;
  /** Those worth showing. */
  kinds: LinkKind[];
  editable: LinkKind[];
  chosen: ChosenLinks;
  /** The actor may ask who can see the record. */
  explainable: boolean;
  /** Having a team hides the record from everyone else. */
  teamIsOptional: boolean;
}

interface LinksOptions {
  /** Whether the actor may update this record. By default, whether they may update any of the entity. */
  mayUpdate?: boolean;
  /** A category for a new record to start in. */
  category?: string;
  /** The record that a new one duplicates. The copy starts no more widely visible than that. */
  copyOf?: EntityRecord;
}

/** Without a record: what a new one starts with. */
export async function describeLinks(
  actor: Actor,
  entity: Entity,
  record?: EntityRecord,
  { mayUpdate, ...start }: LinksOptions = {},
): Promise<LinksView> {
  const { visibility } = entity;
  const ids = record ?? startingLinks(actor, entity, start);
  const kinds = LINK_KINDS.filter((kind) => visibility[kind] || ids[kind].length > 0);
  const writes = mayUpdate ?? (mayEver(actor, entity, "update") || (!record && mayEver(actor, entity, "create")));
  const hasChoice = isAdmin(actor) || actor.positions.length > 1 || visibility.organizations === "below";
  const mayChange = { categories: writes || managesCatalogs(actor), organizations: writes && hasChoice, team: writes };
  return {
    entity: entity.name,
    kinds,
    editable: kinds.filter((kind) => mayChange[kind]),
    chosen: {
      categories: await named(ids.categories, () => categoryTreeFor(actor)),
      organizations: await named(ids.organizations, organizationTree),
      team: await namedUsers(ids.team),
    },
    explainable: managesCatalogs(actor),
    teamIsOptional: visibility.team === "optional",
  };
}

function startingLinks(
  actor: Actor,
  { visibility }: Entity,
  { category, copyOf }: LinksOptions,
): Record<LinkKind, string[]> {
  const categories = copyOf?.categories ?? (category ? [category] : []);
  const own = visibility.organizations && actor.organization ? [actor.organization.id] : [];
  const isHeld = (id: string): boolean =>
    isAdmin(actor) ||
    actor.positions.some((position) => position.id === id) ||
    (visibility.organizations === "below" && actor.organizationTree.includes(id));
  const copied = copyOf?.organizations.filter(isHeld) ?? [];
  const hasTeam = visibility.team === "required" || Boolean(copyOf?.team.length);
  return {
    categories: categories.filter((id) => managesCatalogs(actor) || actor.categories.create.includes(id)),
    organizations: copied.length > 0 ? copied : own,
    team: hasTeam ? [...new Set([...(copyOf?.team ?? []), ...(actor.id ? [actor.id] : [])])] : [],
  };
}

async function named(ids: string[], load: () => Promise<Hierarchy>): Promise<Choice[]> {
  if (ids.length === 0) return [];
  const tree = await load();
  return ids.flatMap((id) => tree.nodes.get(id) ?? []).map((node) => choiceOf(tree, node));
}

async function namedUsers(ids: string[]): Promise<Choice[]> {
  if (ids.length === 0) return [];
  return query<Choice>(sql`
    SELECT id AS value, coalesce(display_name, name) AS label FROM switchboard.users
    WHERE id = ANY(${array(ids, "bigint")}) ORDER BY label`);
}
