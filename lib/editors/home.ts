import type { Actor } from "@/lib/access/actor";
import { entitiesFor } from "@/lib/access/entities";
import { isAppError } from "@/lib/errors/app-error";
import type { EntityDescription, GridPage, GridView } from "@/lib/fields/description";
import { configuredViews } from "./configured-views";
import { describeEntity } from "./describe";
import { gridPage } from "./grid-page";

const ROWS_AT_HOME = 15;

export interface HomeListData {
  entity: EntityDescription;
  view: GridView;
  limit: number;
  /** Absent when the view's filter cannot be applied for this user. The grid then says why. */
  page: GridPage | undefined;
}

/** The views that are configured for the home page, each with its first rows. */
export async function homeLists(actor: Actor): Promise<HomeListData[]> {
  const lists = await listsFor(actor, true);
  if (lists.some(({ page }) => page?.rows.length !== 0)) return lists;
  return [...lists, ...(await listsFor(actor, "otherwise")).filter(({ page }) => page?.rows.length !== 0)];
}

function listsFor(actor: Actor, when: true | "otherwise"): Promise<HomeListData[]> {
  const lists = entitiesFor(actor).flatMap((entity) =>
    configuredViews(actor, entity)
      .filter(({ home }) => home === when)
      .map(async ({ view }) => ({
        view,
        limit: ROWS_AT_HOME,
        entity: await describeEntity(actor, entity),
        page: await gridPage(actor, entity, { ...view.settings, limit: ROWS_AT_HOME }).catch((error: unknown) =>
          isAppError(error, "bad_request") ? undefined : Promise.reject(error),
        ),
      })),
  );
  return Promise.all(lists);
}
