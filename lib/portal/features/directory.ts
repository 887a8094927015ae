import { userAttributesSection } from "@/lib/access/queried-attributes";
import { oidcSettings } from "@/lib/auth/oidc-settings";
import { forgetExpiredSessions } from "@/lib/auth/sessions";
import { signInSection } from "@/lib/auth/sign-in-section";
import { forgetOldFailures } from "@/lib/auth/throttle";
import type { Feature } from "@/lib/portal/feature";

export const directoryFeature: Feature = {
  sections: [signInSection, userAttributesSection],
  // Wrong settings stop the start, rather than the first sign-in.
  prepare: async () => void oidcSettings(),
  routines: [
    { name: "expired sessions", everySeconds: 3600, run: forgetExpiredSessions },
    { name: "old sign-in failures", everySeconds: 900, run: forgetOldFailures },
  ],
};
