"use server";

import { refresh } from "next/cache";
import { serverAction } from "@/app/_request/server-action";
import { preferenceChangeShape, updatePreferences } from "@/lib/directory/preferences";

export const savePreferences = serverAction(
  { access: "signed-in", input: preferenceChangeShape },
  async (actor, change) => {
    await updatePreferences(actor, change);
    refresh();
  },
);
