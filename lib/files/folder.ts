import fs from "node:fs/promises";
import path from "node:path";
import type { Actor } from "@/lib/access/actor";
import { notFound } from "@/lib/errors/app-error";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { getRecord } from "@/lib/records/read";
import { settings } from "@/lib/settings/settings";
import { cleanFileName } from "./file-name";
import { assertFileSize } from "./limit";
import type { Upload } from "./store";

/** The file that a field named before Switchboard came, from the field's `folder`. Only the value's last part counts. */
export async function readFromFolder(
  actor: Actor,
  entity: Entity,
  recordId: string,
  fieldName: string,
): Promise<Upload> {
  const value = (await getRecord(actor, entity, recordId)).values[fieldName];
  const folder = fieldOf(entity, fieldName)?.folder;
  if (!folder || typeof value !== "string") throw notFound();
  const name = cleanFileName(value);
  const file = path.resolve(/* turbopackIgnore: true */ settings().configFolder ?? ".", folder, name);
  // Not through a link, which could lead out of the folder.
  const found = await fs.lstat(file).catch(() => undefined);
  if (!found?.isFile()) throw notFound();
  assertFileSize(found.size);
  return { name, content: await fs.readFile(file) };
}
