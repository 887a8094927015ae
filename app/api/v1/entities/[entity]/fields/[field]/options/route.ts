import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { fieldOptions } from "@/lib/editors/field-options";

export const GET = apiRoute(
  {
    summary: "List a field's options. For a cascading list, send each field that it depends on as for.FIELD",
    access: "signed-in",
    query: z.object({ q: z.string().max(500).optional() }).catchall(z.string()),
    response: z.object({
      options: z.array(z.object({ value: z.string(), label: z.string(), description: z.string().optional() })),
    }),
  },
  async ({ actor, param, query: { q, ...others } }) => {
    const values = Object.fromEntries(
      Object.entries(others).map(([name, value]) => [name.replace(/^for\./, ""), value]),
    );
    return {
      options: await fieldOptions(actor, entityFor(actor, param("entity")), param("field"), { text: q, values }),
    };
  },
);
