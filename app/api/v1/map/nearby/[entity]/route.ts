import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { entityFor } from "@/lib/access/entities";
import { findNearby } from "@/lib/geo/nearby";

export const GET = apiRoute(
  {
    summary: "List the records around a place, nearest first",
    access: "signed-in",
    query: z.object({
      longitude: z.coerce.number().min(-180).max(180),
      latitude: z.coerce.number().min(-90).max(90),
      except: z.string().optional().describe("A record to leave out."),
    }),
  },
  ({ actor, param, query }) => findNearby(actor, entityFor(actor, param("entity")), query),
);
