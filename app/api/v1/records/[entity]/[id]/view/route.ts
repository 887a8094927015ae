import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { appendView } from "@/lib/audit/append";
import { viewRecord } from "@/lib/editors/grid-page";
import { recordViewShape } from "@/lib/editors/shapes";

export const GET = apiRoute(
  {
    summary: "Read a record with your rights to it and the names of what it refers to",
    access: "signed-in",
    response: recordViewShape,
  },
  async ({ actor, param }) => {
    const entity = entityFor(actor, param("entity"));
    const view = await viewRecord(actor, entity, param("id"));
    await appendView(actor, entity, view.record);
    return view;
  },
);
