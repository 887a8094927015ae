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
    response: z.object({
      label: z.string().optional(),
      meters: z.number(),
      total: z.int(),
      records: z.array(
        z.object({ id: z.string(), title: z.string(), meters: z.int(), geometry: z.looseObject({ type: z.string() }) }),
      ),
    }),
  },
  ({ actor, param, query }) => findNearby(actor, entityFor(actor, param("entity")), query),
);
