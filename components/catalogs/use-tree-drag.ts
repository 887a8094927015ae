import { type DragEvent, type HTMLAttributes, useState } from "react";
import type { TreeRow } from "@/lib/catalogs/hierarchy";
import { type Move, moveTo, type Place } from "./tree-moves";

interface TreeDrag {
  /** Where the dragged row would land. */
  landing: { id: string; place: Place } | undefined;
  dragHandlers: (row: TreeRow) => HTMLAttributes<HTMLElement>;
}

/** Dropping on the middle of a row puts the dragged one inside it, and on its edge beside it. */
export function useTreeDrag(rows: readonly TreeRow[], onMove: ((move: Move) => void) | undefined): TreeDrag {
  const [dragged, setDragged] = useState<TreeRow>();
  const [landing, setLanding] = useState<TreeDrag["landing"]>();

  function end(): void {
    setDragged(undefined);
    setLanding(undefined);
  }

  function dragHandlers(row: TreeRow): HTMLAttributes<HTMLElement> {
    if (!onMove) return {};
    const moveOf = (event: DragEvent<HTMLElement>): Move | undefined =>
      dragged && moveTo(rows, dragged, row, placeOf(event, row));
    const hover = (event: DragEvent<HTMLElement>): void => {
      if (!moveOf(event)) return setLanding(undefined);
      event.preventDefault();
      const place = placeOf(event, row);
      if (landing?.id !== row.id || landing.place !== place) setLanding({ id: row.id, place });
    };
    return {
      draggable: true,
      onDragStart(event) {
        event.dataTransfer.effectAllowed = "move";
        event.dataTransfer.setData("text/plain", row.name);
        setDragged(row);
      },
      onDragEnter: hover,
      onDragOver: hover,
      onDragEnd: end,
      onDrop(event) {
        event.preventDefault();
        const move = moveOf(event);
        end();
        if (move) onMove(move);
      },
    };
  }

  return { landing, dragHandlers };
}

function placeOf(event: DragEvent<HTMLElement>, row: TreeRow): Place {
  const { top, height } = event.currentTarget.getBoundingClientRect();
  const share = (event.clientY - top) / height;
  // The line under an open row runs above its first child, so it cannot mean "after".
  return share < 0.25 ? "before" : share > 0.75 && !row.open ? "after" : "inside";
}
