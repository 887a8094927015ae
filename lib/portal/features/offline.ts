import { BUILD_JOB, runBuildJob } from "@/lib/bundles/build";
import { removeOldBundles } from "@/lib/bundles/handouts";
import { offlineSection } from "@/lib/bundles/offline-section";
import type { Feature } from "@/lib/portal/feature";

export const offlineFeature: Feature = {
  sections: [offlineSection],
  jobs: { [BUILD_JOB]: runBuildJob },
  routines: [{ name: "old bundles", everySeconds: 900, run: removeOldBundles }],
};
