import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createGroup, listGroups } from "@/lib/directory/groups";
import { createdShape } from "@/lib/directory/shapes";
import { listedNodeShape, newNodeShape } from "@/lib/directory/tree";

export const GET = apiRoute(
  { summary: "List groups", access: ["catalog-admin"], response: z.object({ groups: z.array(listedNodeShape) }) },
  async ({ actor }) => ({ groups: await listGroups(actor) }),
);

export const POST = apiRoute(
  { summary: "Add a group", access: ["catalog-admin"], body: newNodeShape, status: 201, response: createdShape },
  ({ actor, body }) => createGroup(actor, body),
);
