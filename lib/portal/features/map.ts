import { mapSection } from "@/lib/geo/section";
import type { Feature } from "@/lib/portal/feature";

export const mapFeature: Feature = { sections: [mapSection] };
