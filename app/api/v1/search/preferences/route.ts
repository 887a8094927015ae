import { apiRoute } from "@/app/_request/api-route";
import { preferencesShape } from "@/lib/indexing/search-section";
import { savePreferences } from "@/lib/search/settings";

export const PUT = apiRoute(
  {
    summary: "Replace your own search settings",
    access: "signed-in",
    body: preferencesShape,
    response: preferencesShape,
  },
  ({ actor, body }) => savePreferences(actor, body),
);
