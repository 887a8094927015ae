import { FIELD_SLOTS, WEIGHT_UNIT } from "@/lib/indexing/segments/format";
import { END, PostingCursor } from "@/lib/indexing/segments/posting-cursor";
import { firstAtLeast } from "@/lib/indexing/segments/segment";
import type { ReadExtent } from "@/lib/indexing/segments/store";
import { passes } from "./conditions";
import type { Form } from "./forms";
import type { Frequencies } from "./frequencies";
import type { Lane } from "./lane";
import { collectSums, workspace } from "./workspace";

/** Calls back for each place of something in a live document that `wanted` accepts. */
export type Walk = (wanted: (document: number) => boolean, visit: (document: number, place: number) => void) => void;

export function walkForms(lane: Lane, forms: Form[], read: ReadExtent): Walk {
  return (wanted, visit) => {
    const places: number[] = [];
    for (const { term, tests } of forms) {
      for (const cursor = cursorOf(lane, term, read); cursor.document !== END; cursor.next()) {
        const { document } = cursor;
        if (lane.dead?.[document] || !passes(tests, document) || !wanted(document)) continue;
        const count = cursor.readPlaces(places);
        for (let at = 0; at < count; at++) visit(document, places[at] as number);
      }
    }
  };
}

/** Visits the place of the phrase's first word. */
export function walkPhrase(lane: Lane, terms: number[], read: ReadExtent): Walk {
  return (wanted, visit) => {
    const cursors = terms.map((term) => cursorOf(lane, term, read));
    const starts: number[] = [];
    const places: number[] = [];
    for (let document = align(cursors, 0); document !== END; document = align(cursors, document + 1)) {
      if (lane.dead?.[document] || !wanted(document)) continue;
      let count = (cursors[0] as PostingCursor).readPlaces(starts);
      for (let word = 1; word < cursors.length && count > 0; word++) {
        const available = (cursors[word] as PostingCursor).readPlaces(places);
        count = keepFollowed(starts, count, places, available, word * FIELD_SLOTS);
      }
      for (let at = 0; at < count; at++) visit(document, starts[at] as number);
    }
  };
}

/** Visits each place of the first part from which a chain of near places leads through all the others. */
export function walkNear(parts: { walk: Walk; words: number }[], distance: number): Walk {
  return (wanted, visit) => {
    let reached: Map<number, number[]> | undefined;
    let reachedWords = 0;
    for (const { walk, words } of parts.toReversed()) {
      const [earlier, next] = [reached, new Map<number, number[]>()];
      const isNear = (place: number, others: number[]): boolean => {
        const from = firstAtLeast(
          others.length,
          (at) => others[at] as number,
          place - (distance + reachedWords) * FIELD_SLOTS,
        );
        for (let at = from; (others[at] ?? Infinity) <= place + (distance + words) * FIELD_SLOTS; at++) {
          const step = ((others[at] as number) - place) / FIELD_SLOTS;
          if (Number.isInteger(step) && (step >= words || step <= -reachedWords)) return true;
        }
        return false;
      };
      walk(earlier ? (document) => earlier.has(document) : wanted, (document, place) => {
        if (earlier && !isNear(place, earlier.get(document) ?? [])) return;
        if (!next.get(document)?.push(place)) next.set(document, [place]);
      });
      for (const places of next.values()) if (places.length > 1) places.sort((a, b) => a - b);
      [reached, reachedWords] = [next, words];
    }
    for (const [document, places] of reached ?? []) for (const place of places) visit(document, place);
  };
}

/** Keeps a walk to one field. A field that the index lacks holds nothing. */
export function inField(lane: Lane, field: string | undefined, walk: Walk): Walk {
  if (field === undefined) return walk;
  const slot = lane.target.fields.findIndex(({ name }) => name === field);
  return (wanted, visit) => {
    if (slot >= 0) walk(wanted, (document, place) => place % FIELD_SLOTS === slot && visit(document, place));
  };
}

/** Filter fields have no weight, and count only when the query names them. */
export function frequenciesAlong(lane: Lane, walk: Walk, namesField: boolean): Frequencies {
  const space = workspace(lane.segment.size);
  const { gathered, sums } = space;
  const weights = lane.target.fields.map(({ weight }) => WEIGHT_UNIT * (weight || (namesField ? 1 : 0)));
  let size = 0;
  walk(
    (document) => passes(lane.tests, document),
    (document, place) => {
      const weight = weights[place % FIELD_SLOTS];
      if (!weight) return;
      if (sums[document] === 0) gathered.documents[size++] = document;
      sums[document] = (sums[document] as number) + weight;
    },
  );
  collectSums(space, size);
  return { matches: gathered, size };
}

function cursorOf({ segment }: Lane, term: number, read: ReadExtent): PostingCursor {
  return new PostingCursor(read(segment.postingsExtent(term)), read(segment.placesExtent(term)));
}

/** The first document, from `document` on, that every cursor has. */
function align(cursors: PostingCursor[], document: number): number {
  for (let agreed = 0, turn = 0; agreed < cursors.length; turn = turn + 1 === cursors.length ? 0 : turn + 1) {
    const reached = (cursors[turn] as PostingCursor).advance(document);
    if (reached === END) return END;
    agreed = reached === document ? agreed + 1 : 1;
    document = reached;
  }
  return document;
}

function keepFollowed(starts: number[], count: number, places: number[], available: number, offset: number): number {
  let kept = 0;
  for (let at = 0, other = 0; at < count; at++) {
    const start = starts[at] as number;
    while (other < available && (places[other] as number) < start + offset) other++;
    if (other < available && places[other] === start + offset) starts[kept++] = start;
  }
  return kept;
}
