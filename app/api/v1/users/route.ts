import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createUser, newUserShape } from "@/lib/directory/users";

export const POST = apiRoute(
  { summary: "Add a user", access: ["admin"], body: newUserShape, status: 201, response: z.object({ id: z.string() }) },
  ({ actor, body }) => createUser(actor, body),
);
