import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { getPreferences, preferenceChangeShape, updatePreferences } from "@/lib/directory/preferences";
import { namedShape } from "@/lib/directory/shapes";
import { userShape } from "@/lib/directory/user-shape";

const meShape = userShape
  .pick({ id: true, name: true, displayName: true, email: true, roles: true, groups: true, attributes: true })
  .extend({
    organization: namedShape.nullable(),
    positions: z.array(namedShape),
    locale: z.string().nullable(),
    theme: z.string(),
  });

export const GET = apiRoute(
  { summary: "Who you are, with your rights as they apply now", access: "signed-in", response: meShape },
  async ({ actor }) => meShape.parse({ ...actor, ...(await getPreferences(actor)) }),
);

export const PATCH = apiRoute(
  {
    summary: "Change your language, your theme or the organization you work in",
    access: "signed-in",
    body: preferenceChangeShape,
  },
  ({ actor, body }) => updatePreferences(actor, body),
);
