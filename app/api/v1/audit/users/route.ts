import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { findPeople } from "@/lib/history/people";

export const GET = apiRoute(
  {
    summary: "Find users to filter the audit log by",
    access: ["manager"],
    query: z.object({ q: z.string().max(200).optional() }),
    response: z.object({ users: z.array(z.object({ name: z.string(), displayName: z.string() })) }),
  },
  async ({ actor, query }) => ({ users: await findPeople(actor, query.q) }),
);
