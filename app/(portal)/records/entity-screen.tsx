import type { ReactNode } from "react";
import { RecordsScreen, type RecordsScreenProps } from "@/components/records/records-screen";
import type { Actor } from "@/lib/access/actor";
import { describeLinks } from "@/lib/catalogs/record-links";
import { describeEntity } from "@/lib/editors/describe";
import { gridPage } from "@/lib/editors/grid-page";
import { isAppError } from "@/lib/errors/app-error";
import type { Entity } from "@/lib/model/entity";
import { firstOf, type SearchParams } from "./entity-page";

interface EntityScreenProps extends Pick<RecordsScreenProps, "crumbs" | "siblings"> {
  actor: Actor;
  entity: Entity;
  search: SearchParams;
}

/** An entity's grid, with its first page read on the server. */
export async function EntityScreen({ actor, entity, search, ...around }: EntityScreenProps): Promise<ReactNode> {
  const state = {
    q: firstOf(search.q),
    filter: firstOf(search.filter),
    sort: firstOf(search.sort),
    cursor: firstOf(search.cursor),
  };
  const [description, links, page] = await Promise.all([
    describeEntity(actor, entity),
    describeLinks(actor, entity),
    // The grid asks again, and then shows what is wrong with the address.
    gridPage(actor, entity, state).catch((error: unknown) =>
      isAppError(error, "bad_request") ? undefined : Promise.reject(error),
    ),
  ]);
  return (
    <RecordsScreen key={entity.name} entity={description} links={links} initial={page && { state, page }} {...around} />
  );
}
