import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { deleteGroup, getGroup, updateGroup } from "@/lib/directory/groups";
import { namedShape } from "@/lib/directory/shapes";
import { nodeChangeShape, nodeShape } from "@/lib/directory/tree";

export const GET = apiRoute(
  {
    summary: "Read a group with its direct members",
    access: ["catalog-admin"],
    response: nodeShape.extend({ members: z.array(namedShape) }),
  },
  ({ actor, param }) => getGroup(actor, param("id")),
);

export const PATCH = apiRoute(
  { summary: "Rename or move a group", access: ["catalog-admin"], body: nodeChangeShape, response: nodeShape },
  ({ actor, param, body }) => updateGroup(actor, param("id"), body),
);

export const DELETE = apiRoute(
  { summary: "Delete a group with its grants; the groups inside it move up", access: ["catalog-admin"] },
  ({ actor, param }) => deleteGroup(actor, param("id")),
);
