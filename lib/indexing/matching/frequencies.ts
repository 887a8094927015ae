import { WEIGHT_UNIT } from "@/lib/indexing/segments/format";
import type { ReadExtent } from "@/lib/indexing/segments/store";
import type { Form } from "./forms";
import { type Lane, type Matches, keepPassing } from "./lane";
import { collectSums, workspace } from "./workspace";

/** Live documents, with weighted frequencies as their scores. It is good until the workspace is used again. */
export interface Frequencies {
  matches: Matches;
  size: number;
}

/** How often any of the terms stands in each document. */
export function frequenciesOf(
  { segment, dead }: Pick<Lane, "segment" | "dead">,
  forms: Form[],
  read: ReadExtent,
): Frequencies {
  const space = workspace(segment.size);
  const { decoded, gathered, sums } = space;
  const decodeForm = ({ term, tests }: Form): number =>
    keepPassing(decoded, decodePostings(read(segment.postingsExtent(term)), dead, decoded), tests);
  if (forms.length === 1 && forms[0]) return { matches: decoded, size: decodeForm(forms[0]) };

  let size = 0;
  for (const form of forms) size = addUp(decoded, decodeForm(form), sums, gathered.documents, size);
  collectSums(space, size);
  return { matches: gathered, size };
}

/** The innermost loop of a search. Frequency 0 is a term that stands only in filter fields. */
function decodePostings(bytes: Uint8Array, dead: Uint8Array | undefined, { documents, scores }: Matches): number {
  const [end, usual] = [bytes.length, WEIGHT_UNIT];
  let size = 0;
  let document = 0;
  for (let at = 0; at < end;) {
    let byte = bytes[at++] as number;
    let step = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) step |= ((byte = bytes[at++] as number) & 127) << shift;
    document += step >> 1;
    // Whether a frequency follows cannot be foreseen, so it is chosen with a mask and not with a branch.
    const follows = step & 1;
    byte = usual ^ ((usual ^ (bytes[at + follows - 1] as number)) & -follows);
    at += follows;
    let frequency = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) frequency |= ((byte = bytes[at++] as number) & 127) << shift;
    if (frequency === 0) continue;
    if (dead !== undefined && dead[document] === 1) continue;
    documents[size] = document;
    scores[size++] = frequency;
  }
  return size;
}

function addUp(
  { documents, scores }: Matches,
  count: number,
  sums: Float32Array,
  met: Int32Array,
  size: number,
): number {
  for (let at = 0; at < count; at++) {
    const document = documents[at] as number;
    const sum = sums[document] as number;
    if (sum === 0) met[size++] = document;
    sums[document] = sum + (scores[at] as number);
  }
  return size;
}
