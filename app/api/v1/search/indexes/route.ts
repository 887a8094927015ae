import { apiRoute } from "@/app/_request/api-route";
import { indexStatuses } from "@/lib/search/index-admin";
import { indexStatusesShape } from "@/lib/search/index-shapes";

export const GET = apiRoute(
  { summary: "List the search indexes with their state", access: ["catalog-admin"], response: indexStatusesShape },
  async ({ actor }) => ({ indexes: await indexStatuses(actor) }),
);
