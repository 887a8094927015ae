import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { recentRecords } from "@/lib/editors/recent";

export const GET = apiRoute(
  {
    summary: "List the records whose pages you opened last",
    access: "signed-in",
    response: z.object({
      records: z.array(z.looseObject({ entity: z.string(), id: z.string(), title: z.string(), openedAt: z.string() })),
    }),
  },
  async ({ actor }) => ({ records: await recentRecords(actor) }),
);
