import { apiRoute } from "@/app/_request/api-route";
import { generalPolicyShape, OFFLINE_ADMINS, offlineOverview, saveGeneralPolicy } from "@/lib/bundles/administer";

export const GET = apiRoute(
  { summary: "Read what may go offline, with the latest builds and downloads", access: OFFLINE_ADMINS },
  ({ actor }) => offlineOverview(actor),
);

export const PUT = apiRoute(
  {
    summary: "Set whether and how long devices keep records",
    access: OFFLINE_ADMINS,
    body: generalPolicyShape,
    status: 204,
  },
  ({ actor, body }) => saveGeneralPolicy(actor, body),
);
