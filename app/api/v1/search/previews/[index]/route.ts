import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { previewRecord } from "@/lib/bundles/preview";

export const GET = apiRoute(
  {
    summary: "Preview a hit: its fields, labels and the text of its files",
    access: "signed-in",
    query: z.object({ id: z.string() }),
  },
  ({ actor, param, query }) => previewRecord(actor, param("index"), query.id),
);
