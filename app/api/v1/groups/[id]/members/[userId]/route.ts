import { apiRoute } from "@/app/_request/api-route";
import { addMember, removeMember } from "@/lib/directory/groups";

export const PUT = apiRoute({ summary: "Add a user to a group", access: ["catalog-admin"] }, ({ actor, param }) =>
  addMember(actor, param("id"), param("userId")),
);

export const DELETE = apiRoute(
  { summary: "Take a user out of a group", access: ["catalog-admin"] },
  ({ actor, param }) => removeMember(actor, param("id"), param("userId")),
);
