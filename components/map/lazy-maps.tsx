"use client";

import dynamic from "next/dynamic";
import { MapPlaceholder, PICKER_FRAME, PREVIEW_FRAME } from "./map-placeholder";

// OpenLayers loads only once one of these is shown.

export const LazyShapesMap = dynamic(() => import("./shapes-map").then((module) => module.ShapesMap), {
  ssr: false,
  loading: () => <MapPlaceholder className={PREVIEW_FRAME} />,
});

export const LazyPickerMap = dynamic(() => import("./picker-map").then((module) => module.PickerMap), {
  ssr: false,
  loading: () => <MapPlaceholder className={PICKER_FRAME} />,
});
