import { apiRoute } from "@/app/_request/api-route";
import { describeMap } from "@/lib/geo/describe";

export const GET = apiRoute(
  { summary: "Describe the map: bases, layers, styles and schemes", access: "signed-in" },
  ({ actor }) => describeMap(actor),
);
