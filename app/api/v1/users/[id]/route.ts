import { apiRoute } from "@/app/_request/api-route";
import { userChangeShape, userShape } from "@/lib/directory/user-shape";
import { getUser, updateUser } from "@/lib/directory/users";

export const GET = apiRoute(
  { summary: "Read yourself or, as an administrator, any user", access: "signed-in", response: userShape },
  ({ actor, param }) => getUser(actor, param("id")),
);

export const PATCH = apiRoute(
  { summary: "Change or disable a user", access: ["admin"], body: userChangeShape, response: userShape },
  ({ actor, param, body }) => updateUser(actor, param("id"), body),
);
