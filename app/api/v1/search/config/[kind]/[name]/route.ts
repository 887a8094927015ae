import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { kindNamed, resetItem, tuneItem } from "@/lib/tuning/items";

export const PATCH = apiRoute(
  {
    summary: "Override keys of the search configuration, or add an item",
    access: ["catalog-admin"],
    body: z.record(z.string(), z.unknown()),
  },
  ({ actor, param, body }) => tuneItem(actor, kindNamed(param("kind")), param("name"), body),
);

export const DELETE = apiRoute(
  { summary: "Go back to what the configuration files say", access: ["catalog-admin"] },
  ({ actor, param }) => resetItem(actor, kindNamed(param("kind")), param("name")),
);
