import { apiRoute } from "@/app/_request/api-route";
import { revokeSessions } from "@/lib/directory/user-sessions";

export const DELETE = apiRoute({ summary: "End a session", access: "signed-in" }, ({ actor, param }) =>
  revokeSessions(actor, param("id"), param("sessionId")),
);
