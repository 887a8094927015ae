import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { listSessions, revokeSessions, sessionShape } from "@/lib/directory/user-sessions";

export const GET = apiRoute(
  {
    summary: "List your sessions or, as an administrator, anyone's",
    access: "signed-in",
    response: z.object({ sessions: z.array(sessionShape) }),
  },
  async ({ actor, param }) => ({ sessions: await listSessions(actor, param("id")) }),
);

export const DELETE = apiRoute(
  { summary: "End all of a user's sessions except the one that asks", access: "signed-in" },
  ({ actor, param }) => revokeSessions(actor, param("id")),
);
