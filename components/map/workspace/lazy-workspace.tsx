"use client";

import dynamic from "next/dynamic";
import { MapPlaceholder } from "@/components/map/map-placeholder";

export const LazyWorkspace = dynamic(() => import("./workspace").then((module) => module.Workspace), {
  ssr: false,
  loading: () => <MapPlaceholder className="h-full" />,
});
