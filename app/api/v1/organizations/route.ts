import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createOrganization } from "@/lib/directory/organizations";

export const POST = apiRoute(
  {
    summary: "Add an organization",
    access: ["admin"],
    body: z.object({ name: z.string().trim().min(1).max(200), parent: z.string().nullish() }),
    status: 201,
    response: z.object({ id: z.string() }),
  },
  ({ actor, body }) => createOrganization(actor, body),
);
