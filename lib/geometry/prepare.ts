import type { Geometry } from "geojson";
import { invalid } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import type { EntityGeometry } from "@/lib/model/geometry";
import type { GeometryColumn } from "@/lib/model/geometry-column";
import { encodeFor, fitToColumn } from "./encode";
import { withoutHeights } from "./heights";
import { type Measures, measureGeometries } from "./measures";
import { joinParts, kindOf, type Part, partsOf } from "./parts";
import { readGeoJson } from "./read-geojson";
import { checkRules } from "./rules";
import { assertValid } from "./validity";

export type { Measures };

export interface GeometryInput {
  /** GeoJSON in WGS 84 as it was sent, not yet checked. Null clears it, and undefined leaves it alone. */
  geometry: unknown;
  /** What the record has now. Undefined for a new record. */
  stored: Geometry | null | undefined;
}

export interface PreparedGeometry {
  /** What to write to the geometry column, as text that casts to its type. */
  column: string | null;
  /** The same for each of the entity's separate tables. */
  separate: (string | null)[];
  /** Only when one of the entity's fields asks for them. */
  measures: Measures | undefined;
}

interface Shape {
  parts: Part[];
  stored: Part[];
  type: string;
}

const MEASURING_FORMULAS = ["geometry", "count", "area", "length"];

/** Checks and converts the geometries of a batch. One that stays as it is gives undefined. Errors carry `position`. */
export async function prepareGeometries(
  entity: Entity,
  inputs: GeometryInput[],
): Promise<(PreparedGeometry | undefined)[]> {
  const { geometry } = entity;
  const stray = inputs.findIndex((input) => input.geometry != null);
  if (!geometry && stray >= 0) throw invalid({ geometry: msg("errors.unknownField") }, { position: stray });
  const shapes = inputs.map((input, position) => geometry && readShape(geometry, input, position));
  if (!geometry || shapes.every((shape) => !shape)) return inputs.map(() => undefined);

  const flat = shapes.map((shape) => joinParts(withoutHeights(shape?.parts ?? [])));
  await assertValid(flat);
  const encode = (holder: GeometryColumn): Promise<(string | null)[]> =>
    encodeFor(
      holder,
      shapes.map((shape) => (shape ? heldBy(holder, geometry, shape) : null)),
    );
  const own = geometry.own && (await encode(geometry.own));
  const separate: (string | null)[][] = [];
  for (const holder of geometry.separate) separate.push(await encode(holder));
  const measured = entity.fields.some(({ computed }) => MEASURING_FORMULAS.includes(computed?.formula ?? ""));
  const measures = measured ? await measureGeometries(flat) : [];
  return shapes.map(
    (shape, at) =>
      shape && { column: own?.[at] ?? null, separate: separate.map((all) => all[at] ?? null), measures: measures[at] },
  );
}

function readShape({ rules }: EntityGeometry, input: GeometryInput, position: number): Shape | undefined {
  const leftOut = input.geometry === undefined;
  if (leftOut && input.stored !== undefined) return undefined;
  const read = readGeoJson(input.geometry ?? null);
  if (read.problem !== undefined) throw invalid({ geometry: read.problem }, { position });
  const broken = checkRules(rules, read.parts.map(kindOf));
  if (broken) throw invalid({ geometry: broken }, { position });
  return leftOut ? undefined : { parts: read.parts, type: read.type, stored: partsOf(input.stored) };
}

/** The entity's own column takes the kinds that no separate table does. */
function heldBy(holder: GeometryColumn, { own, separate }: EntityGeometry, shape: Shape): Geometry | null {
  const isHeld = (part: Part): boolean => (separate.find(({ holds }) => holds === kindOf(part)) ?? own) === holder;
  const type = separate.length > 0 ? "" : shape.type;
  return fitToColumn(holder, shape.parts.filter(isHeld), shape.stored.filter(isHeld), type);
}
