import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createdShape } from "@/lib/directory/shapes";
import { newUserShape, userShape } from "@/lib/directory/user-shape";
import { createUser, listUsers, userQueryShape } from "@/lib/directory/users";

export const GET = apiRoute(
  {
    summary: "List users",
    access: ["admin"],
    query: userQueryShape,
    response: z.object({ users: z.array(userShape), total: z.int(), next: z.string().nullable() }),
  },
  ({ actor, query }) => listUsers(actor, query),
);

export const POST = apiRoute(
  { summary: "Add a user", access: ["admin"], body: newUserShape, status: 201, response: createdShape },
  ({ actor, body }) => createUser(actor, body),
);
