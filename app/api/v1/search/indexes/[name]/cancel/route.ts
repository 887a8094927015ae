import { apiRoute } from "@/app/_request/api-route";
import { cancelIndexJobs } from "@/lib/search/index-admin";

export const POST = apiRoute(
  { summary: "Cancel the jobs of a search index", status: 204, access: ["catalog-admin"] },
  ({ actor, param }) => cancelIndexJobs(actor, param("name")),
);
