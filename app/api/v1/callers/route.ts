import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { findCallers } from "@/lib/editors/callers";
import { recordShape } from "@/lib/records/shapes";

export const GET = apiRoute(
  {
    summary: "Find the contacts and accounts with a phone number, however it is spelt",
    access: "signed-in",
    query: z.object({ phone: z.string().max(200) }),
    response: z.object({ contacts: z.array(recordShape), accounts: z.array(recordShape) }),
  },
  ({ actor, query }) => findCallers(actor, query.phone),
);
