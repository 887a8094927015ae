import { type SQL, sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor } from "@/lib/access/actor";
import { readableCategories } from "@/lib/access/entities";
import { AppError } from "@/lib/errors/app-error";
import { type Message, msg } from "@/lib/i18n/message";

export type NamedKind = "categories" | "organizations" | "groups" | "team";

/** Translates between ids and the names that files use: `Water`, or as much of `Town / Water` as tells it apart. */
export interface LinkNames {
  find(text: string): { ids: string[]; problem?: undefined } | { problem: Message };
  /** The whole path, or the id where the path would not lead back to it. */
  nameOf(id: string): string;
}

interface Node {
  id: string;
  name: string;
  parent: string | null;
}

const SOURCES: Record<NamedKind, SQL> = {
  categories: sql`SELECT id, name, parent_id AS parent FROM switchboard.categories`,
  organizations: sql`SELECT id, name, parent_id AS parent FROM switchboard.organizations`,
  groups: sql`SELECT id, name, parent_id AS parent FROM switchboard.groups`,
  team: sql`SELECT id, name, NULL AS parent FROM switchboard.users`,
};

/** Loads each kind when it is first asked for. Categories that the actor cannot read are not among them. */
export function linkNamesFor(actor: Actor): (kind: NamedKind) => Promise<LinkNames> {
  const loaded = new Map<NamedKind, LinkNames>();
  return async (kind) => {
    const names = loaded.get(kind) ?? indexNames(kind, await loadNodes(actor, kind));
    loaded.set(kind, names);
    return names;
  };
}

/** For a name in an option, where one that is not found stops everything. */
export function requireIds(names: LinkNames, text: string): string[] {
  const found = names.find(text.trim());
  if (found.problem !== undefined) throw new AppError("invalid", found.problem);
  return found.ids;
}

async function loadNodes(actor: Actor, kind: NamedKind): Promise<Node[]> {
  const nodes = await query<Node>(SOURCES[kind]);
  return kind === "categories" ? nodes.filter(({ id }) => readableCategories(actor, [id]).length > 0) : nodes;
}

function indexNames(kind: NamedKind, nodes: Node[]): LinkNames {
  const byId = new Map<string | null, Node>(nodes.map((node) => [node.id, node]));
  const byLastName = new Map<string, Node[]>();
  for (const node of nodes) {
    const last = steps(node.name).at(-1) ?? "";
    byLastName.set(last, [...(byLastName.get(last) ?? []), node]);
  }

  function pathOf(node: Node): string {
    const names: string[] = [];
    for (let at: Node | undefined = node; at && names.length <= nodes.length; at = byId.get(at.parent))
      names.unshift(at.name);
    return names.join(" / ");
  }

  function matches(text: string): Node[] {
    const known = byId.get(text);
    if (known) return [known];
    const wanted = steps(text);
    const named = (byLastName.get(wanted.at(-1) ?? "") ?? []).map((node) => ({ node, path: steps(pathOf(node)) }));
    const ending = named.filter(({ path }) => path.slice(-wanted.length).join("/") === wanted.join("/"));
    const whole = ending.filter(({ path }) => path.length === wanted.length);
    return (whole.length > 0 ? whole : ending).map(({ node }) => node);
  }

  const find: LinkNames["find"] = (text) => {
    const found = matches(text);
    if (found.length === 1) return { ids: found.map(({ id }) => id) };
    // A comma separates names only when the whole is not a name itself.
    const parts = found.length === 0 && text.includes(",") ? text.split(",").map((part) => matches(part.trim())) : [];
    if (parts.length > 0 && parts.every((part) => part.length === 1)) return { ids: parts.flat().map(({ id }) => id) };
    const choices = found.slice(0, 5).map((node) => `${pathOf(node)} (${node.id})`);
    const values = { kind, name: text.slice(0, 80), choices: choices.join(", ") };
    return {
      problem: msg(found.length === 0 ? "transfer.problems.noSuchName" : "transfer.problems.severalNamed", values),
    };
  };

  return {
    find,
    nameOf(id) {
      const node = byId.get(id);
      const path = node ? pathOf(node) : id;
      const [found, rival] = matches(path);
      return found?.id === id && !rival && !/^\[|[;\n]/.test(path) ? path : id;
    },
  };
}

/** The names in a path such as `Town / Water`. */
export function pathNames(path: string): string[] {
  return path
    .normalize()
    .split(/[/>›]/)
    .map((name) => name.replace(/\s+/g, " ").trim());
}

function steps(path: string): string[] {
  return pathNames(path.toLowerCase());
}
