import { apiRoute } from "@/app/_request/api-route";
import { startIndexRefresh } from "@/lib/search/index-admin";
import { indexJobsShape } from "@/lib/search/index-shapes";

export const POST = apiRoute(
  {
    summary: "Index the records that differ from a search index",
    status: 202,
    access: ["catalog-admin"],
    response: indexJobsShape,
  },
  async ({ actor, param }) => ({ jobs: await startIndexRefresh(actor, param("name")) }),
);
