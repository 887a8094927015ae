import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { gridPage, gridQueryShape } from "@/lib/editors/grid-page";
import { gridPageShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  {
    summary: "Read a page of a grid, with names and your rights to each row",
    access: "signed-in",
    response: gridPageShape,
    query: gridQueryShape,
  },
  ({ actor, param, query }) => gridPage(actor, entityFor(actor, param("entity")), query),
);
