import { apiRoute } from "@/app/_request/api-route";
import { requestRefresh } from "@/lib/sources/refresh";

export const POST = apiRoute(
  { summary: "Report that a source has changed, so that its cache is refreshed", access: "signed-in", status: 202 },
  ({ actor, param }) => requestRefresh(actor, param("source")).then(() => ({})),
);
