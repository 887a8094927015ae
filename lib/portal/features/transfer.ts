import type { Feature } from "@/lib/portal/feature";

export const transferFeature: Feature = {};
