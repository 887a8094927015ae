import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createGroup } from "@/lib/directory/groups";

export const POST = apiRoute(
  {
    summary: "Add a group",
    access: ["catalog-admin"],
    body: z.object({ name: z.string().trim().min(1).max(200), parent: z.string().nullish() }),
    status: 201,
    response: z.object({ id: z.string() }),
  },
  ({ actor, body }) => createGroup(actor, body),
);
