import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { formDescriptionShape } from "@/lib/queries/describe-form";
import { describeDataFilters } from "@/lib/queries/filter-panel";

export const GET = apiRoute(
  {
    summary: "List your data filters",
    access: "signed-in",
    response: z.object({ filters: z.array(formDescriptionShape) }),
  },
  async ({ actor }) => ({ filters: await describeDataFilters(actor) }),
);
