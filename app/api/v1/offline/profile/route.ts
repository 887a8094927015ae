import { apiRoute } from "@/app/_request/api-route";
import { deviceProfile } from "@/lib/bundles/profile";

export const GET = apiRoute(
  { summary: "Read what a device needs, besides bundles, to search by itself", access: "signed-in" },
  ({ actor }) => deviceProfile(actor),
);
