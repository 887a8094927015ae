import type { Feature } from "@/lib/portal/feature";
import { dropUnknownSources } from "@/lib/sources/list-cache";
import { REFRESH_JOB, refreshDueSources, refreshJob } from "@/lib/sources/refresh";
import { sourcesSection } from "@/lib/sources/section";

export const sourcesFeature: Feature = {
  sections: [sourcesSection],
  jobs: { [REFRESH_JOB]: refreshJob },
  routines: [
    { name: "source refresh", everySeconds: 10, run: refreshDueSources },
    { name: "removed sources", everySeconds: 3600, run: dropUnknownSources },
  ],
};
