import { apiRoute } from "@/app/_request/api-route";
import { changePassword, passwordChangeShape } from "@/lib/directory/user-passwords";

export const PUT = apiRoute(
  { summary: "Change your password, and end your other sessions", access: "signed-in", body: passwordChangeShape },
  ({ actor, body }) => changePassword(actor, body),
);
