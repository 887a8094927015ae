import type { PreferenceChange } from "@/lib/directory/preferences";
import type { ActionResult } from "@/lib/errors/error-body";

/** The server action that stores a preference and renders the page again with it. */
export type SavePreferences = (change: PreferenceChange) => Promise<ActionResult<void>>;
