import { apiRoute } from "@/app/_request/api-route";
import { startIndexRefresh } from "@/lib/search/index-admin";
import { indexJobsShape } from "@/lib/search/index-shapes";

export const POST = apiRoute(
  { summary: "Refresh every search index", status: 202, access: ["catalog-admin"], response: indexJobsShape },
  async ({ actor }) => ({ jobs: await startIndexRefresh(actor) }),
);
