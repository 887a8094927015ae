import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { choiceShape } from "@/lib/catalogs/answer-shapes";
import { choicesQueryShape, listChoices } from "@/lib/catalogs/choices";

export const GET = apiRoute(
  {
    summary: "Find the categories, organizations, groups or users that the caller may pick",
    access: "signed-in",
    query: choicesQueryShape,
    response: z.object({ choices: z.array(choiceShape) }),
  },
  async ({ actor, query }) => ({ choices: await listChoices(actor, query) }),
);
