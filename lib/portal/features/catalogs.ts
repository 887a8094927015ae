import type { Feature } from "@/lib/portal/feature";

export const catalogsFeature: Feature = {};
