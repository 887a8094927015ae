// Several entities may stand over one table. An event has the fields and the geometry of the one that wrote it.
import type { StoredEvent } from "@/lib/audit/event";
import type { Entity } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";

/** The entity that wrote an event. Once that has left the configuration, `reader` stands in. */
export function writerOf(event: Pick<StoredEvent, "entity">, reader: Entity): Entity {
  const writer = currentModel().entities.get(event.entity ?? "");
  return writer?.tableId === reader.tableId ? writer : reader;
}

/** Whether two entities keep their geometry in the same place. */
export function shareGeometry(a: Entity, b: Entity): boolean {
  const placeOf = ({ geometry }: Entity): string =>
    JSON.stringify([geometry?.own?.column, geometry?.separate.map(({ table, column }) => [table.name, column])]);
  return a.name === b.name || placeOf(a) === placeOf(b);
}
