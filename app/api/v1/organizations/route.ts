import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { createOrganization, listOrganizations } from "@/lib/directory/organizations";
import { createdShape } from "@/lib/directory/shapes";
import { listedNodeShape, newNodeShape } from "@/lib/directory/tree";

export const GET = apiRoute(
  {
    summary: "List your organizations or, as an administrator, all",
    access: "signed-in",
    response: z.object({ organizations: z.array(listedNodeShape) }),
  },
  async ({ actor }) => ({ organizations: await listOrganizations(actor) }),
);

export const POST = apiRoute(
  { summary: "Add an organization", access: ["admin"], body: newNodeShape, status: 201, response: createdShape },
  ({ actor, body }) => createOrganization(actor, body),
);
