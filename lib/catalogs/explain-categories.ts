import { sql } from "drizzle-orm";
import { query } from "@/db/client";
import type { Actor, Named } from "@/lib/access/actor";
import { inheritedPart, named } from "./grant-matrix";
import { readGrants, type Rights, rightsOf } from "./grants";
import { type Choice, choiceOf, type Hierarchy, pathTo } from "./hierarchy";
import { groupTree, wholeCategoryTree } from "./trees";

/** How one grant leads from a user to a category. */
export interface Chain {
  /** From the group that the user is a member of, up to the one that holds the grant. */
  groups: Named[];
  /** From the category that the grant is on, down to the record's. */
  categories: Named[];
  rights: Rights;
  /** The private category at which the grant stops short. */
  stoppedAt: Named | null;
}

/** One of a record's categories, and what leads the user to it or would. */
export interface CategoryRoute {
  category: Choice;
  readable: boolean;
  chains: Chain[];
  /** For a category that the user cannot read: the groups that can. */
  grantedTo: Named[];
}

export async function traceCategories(subject: Actor, categoryIds: string[]): Promise<CategoryRoute[]> {
  const [categories, groups] = [await wholeCategoryTree(), await groupTree()];
  const direct = await query<{ id: string }>(sql`
    SELECT group_id AS id FROM switchboard.memberships WHERE user_id = ${subject.id}`);
  const paths = categoryIds.map((id) => pathTo(categories, id));
  const grants = await readGrants({ categories: paths.flat().map(({ id }) => id) });

  const routes = paths.flatMap((path): CategoryRoute[] => {
    const category = path.at(-1);
    if (!category) return [];
    const readable = subject.categories.read.includes(category.id);
    const chains = grants.flatMap((grant): Chain[] => {
      const start = path.findIndex(({ id }) => id === grant.category);
      const line = start < 0 ? undefined : shortestLine(groups, direct, grant.group);
      if (!line) return [];
      const barrier = path.slice(start + 1).find((each) => each.private);
      const stoppedAt = barrier ? named(barrier) : null;
      return [{ groups: line, categories: path.slice(start).map(named), rights: rightsOf(grant), stoppedAt }];
    });
    const reaching = inheritedPart(path).map(({ id }) => id);
    const holders = new Set(
      grants.filter((grant) => grant.read && reaching.includes(grant.category)).map(({ group }) => group),
    );
    return [
      {
        category: choiceOf(categories, category),
        readable,
        chains: readable ? chains.filter((chain) => !chain.stoppedAt) : chains,
        grantedTo: readable ? [] : [...holders].flatMap((id) => groups.nodes.get(id) ?? []).map(named),
      },
    ];
  });
  return routes.sort((a, b) => Number(b.readable) - Number(a.readable));
}

function shortestLine(groups: Hierarchy, direct: { id: string }[], holder: string): Named[] | undefined {
  const lines = direct.flatMap(({ id }) => {
    const upward = pathTo(groups, id).reverse();
    const end = upward.findIndex((group) => group.id === holder);
    return end < 0 ? [] : [upward.slice(0, end + 1).map(named)];
  });
  return lines.sort((a, b) => a.length - b.length)[0];
}
