import { apiRoute } from "@/app/_request/api-route";
import { startIndexBuild } from "@/lib/search/index-admin";
import { indexJobsShape } from "@/lib/search/index-shapes";

export const POST = apiRoute(
  { summary: "Build a search index anew", status: 202, access: ["catalog-admin"], response: indexJobsShape },
  async ({ actor, param }) => ({ jobs: [await startIndexBuild(actor, param("name"))] }),
);
