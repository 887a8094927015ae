import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { explanationShape } from "@/lib/catalogs/answer-shapes";
import { explainAccess } from "@/lib/catalogs/explain";

export const GET = apiRoute(
  {
    summary: "Explain why a user can or cannot see a record",
    access: ["catalog-admin"],
    query: z.object({
      user: z.string().describe("The user's id."),
      entity: z.string(),
      id: z.string(),
      organization: z
        .string()
        .regex(/^\d+$/)
        .optional()
        .describe("Where the user works. By default, where they last did."),
    }),
    response: explanationShape,
  },
  ({ actor, query }) => explainAccess(actor, query),
);
