import type { Feature } from "@/lib/portal/feature";

export const offlineFeature: Feature = {};
