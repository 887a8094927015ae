import { apiRoute } from "@/app/_request/api-route";
import { getVerification, verificationShape } from "@/lib/audit/verification-job";

export const GET = apiRoute(
  { summary: "Follow a verification of the audit log", access: ["manager"], response: verificationShape },
  ({ actor, param }) => getVerification(actor, param("id")),
);
