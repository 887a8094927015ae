import type { Geometry } from "geojson";
import Feature, { type FeatureLike } from "ol/Feature";
import { kindOf, partsOf } from "@/lib/geometry/parts";
import type { Kind } from "@/lib/model/geometry-rules";
import { type Shape, shapeOf } from "./projection";

/** One part of a geometry on the map, with what it is a part of. */
export class Drawn<Owner> extends Feature<Shape> {
  constructor(
    shape: Shape,
    readonly kind: Kind,
    readonly owner: Owner,
  ) {
    super(shape);
  }
}

export function drawnParts<Owner>(geometry: Geometry | null, owner: Owner): Drawn<Owner>[] {
  return partsOf(geometry).map((part) => new Drawn(shapeOf(part), kindOf(part), owner));
}

/** OpenLayers hands a layer's own features back under its widest type. */
export function asDrawn<Owner>(feature: FeatureLike): Drawn<Owner> {
  return feature as Drawn<Owner>;
}
