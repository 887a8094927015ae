import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { kindNamed, listTunedItems } from "@/lib/tuning/items";

const setting = z.looseObject({ key: z.string(), value: z.unknown(), fileValue: z.unknown(), overridden: z.boolean() });

export const GET = apiRoute(
  {
    summary: "List the search's indexes, categories, definitions or languages, with what is overridden",
    access: ["catalog-admin"],
    response: z.object({
      items: z.array(z.object({ name: z.string(), label: z.string(), added: z.boolean(), settings: z.array(setting) })),
    }),
  },
  ({ actor, param }) => ({ items: listTunedItems(actor, kindNamed(param("kind"))) }),
);
