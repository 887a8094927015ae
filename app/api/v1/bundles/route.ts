import { z } from "zod";
import { apiRoute } from "@/app/_request/api-route";
import { listBundles, listedBundleShape } from "@/lib/bundles/list";

export const GET = apiRoute(
  { summary: "List your bundles", access: "signed-in", response: z.object({ bundles: z.array(listedBundleShape) }) },
  async ({ actor }) => ({ bundles: await listBundles(actor) }),
);
