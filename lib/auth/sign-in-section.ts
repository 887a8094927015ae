import { z } from "zod";
import { defineSection } from "@/lib/config/section";

export const signInSection = defineSection(
  "signIn",
  z.strictObject({
    sessionHours: z
      .int()
      .min(1)
      .max(24 * 365)
      .default(24 * 14)
      .describe("How long a sign-in lasts."),
    passwordLinkHours: z
      .int()
      .min(1)
      .max(24 * 30)
      .default(72)
      .describe("How long a link to set a password stays valid."),
  }),
);
