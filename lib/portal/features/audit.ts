import { operator } from "@/lib/access/actor";
import { appendConfigChanges } from "@/lib/audit/config-changes";
import { applyRetention } from "@/lib/audit/retention";
import { sealEvents } from "@/lib/audit/seal";
import { auditSection } from "@/lib/audit/section";
import { runVerification, VERIFY_JOB } from "@/lib/audit/verification-job";
import { indexWords } from "@/lib/audit/word-index";
import { absorbOutsideChanges, dropUnclaimedChanges } from "@/lib/capture/absorb";
import { installTriggers } from "@/lib/capture/triggers";
import { removeOldAnnouncements } from "@/lib/events/announce";
import type { Feature } from "@/lib/portal/feature";

const HOUR = 3600;

export const auditFeature: Feature = {
  sections: [auditSection],
  async prepare() {
    await installTriggers();
    await appendConfigChanges();
  },
  jobs: { [VERIFY_JOB]: runVerification },
  routines: [
    { name: "audit seals", everySeconds: 1, run: sealEvents },
    // These two take a few steps a turn, so that a shutdown does not wait for a large backlog.
    { name: "audit words", everySeconds: 5, run: () => indexWords(20) },
    { name: "outside changes", everySeconds: 0.5, run: () => absorbOutsideChanges(20) },
    { name: "capture triggers", everySeconds: 60, run: installTriggers },
    { name: "audit retention", everySeconds: HOUR, run: () => applyRetention(operator("job")) },
    { name: "old notices", everySeconds: HOUR, run: () => removeOldAnnouncements().then(dropUnclaimedChanges) },
  ],
};
