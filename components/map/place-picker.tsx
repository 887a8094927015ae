"use client";

import type { Geometry } from "geojson";
import type { ReactNode } from "react";
import { LazyPickerMap } from "./lazy-maps";

export interface PlacePickerProps {
  entity: string;
  /** In WGS 84. */
  value: Geometry | null;
  onChange: (geometry: Geometry | null) => void;
  /** The id of the record that is being placed, if it has one. */
  except?: string;
}

/** A small map on which to place a record, for a form. It lists the records around the place where so configured. */
export function PlacePicker(props: PlacePickerProps): ReactNode {
  return <LazyPickerMap {...props} />;
}
