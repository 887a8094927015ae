import { createHmac } from "node:crypto";
import { secretOf } from "@/lib/settings/secrets";
import { settings } from "@/lib/settings/settings";
import { refusal } from "./backup-file";
import type { BackupHeader } from "./format";

type SavedKey = BackupHeader["auditKey"];

/** A generated key would be lost with its folder, so it is saved. One from the environment is the operator's to keep. */
export function auditKeyToSave(): SavedKey {
  const key = secretOf("auditKey");
  return { fingerprint: fingerprint(key), value: settings().auditKey ? undefined : key };
}

/** The key that the data folder must take over, if any. Refuses when the restored log could not be verified. */
export function auditKeyToAdopt(saved: SavedKey): string | undefined {
  // New keys are put in front of the list, so the setting of the backup's time is at its end.
  const keys = secretOf("auditKey").split(",");
  const earlier = keys.map((_, at) => keys.slice(at).join(",").trim());
  if (earlier.some((setting) => fingerprint(setting) === saved.fingerprint)) return undefined;
  if (!saved.value) throw refusal("auditKeyMissing");
  if (settings().auditKey) throw refusal("auditKeyDiffers");
  return saved.value;
}

function fingerprint(key: string): string {
  return createHmac("sha256", key).update("backup fingerprint").digest("hex").slice(0, 16);
}
