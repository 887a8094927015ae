import type { Feature } from "@/lib/portal/feature";
import { checkedFiltersSection, checkedSearchesSection } from "@/lib/queries/check-forms";

export const queriesFeature: Feature = { sections: [checkedSearchesSection, checkedFiltersSection] };
