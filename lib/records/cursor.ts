import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { z } from "zod";
import { AppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";
import type { Entity } from "@/lib/model/entity";
import { normalId } from "@/lib/model/value-sql";
import { secretOf } from "@/lib/settings/secrets";
import type { Order } from "./list-order";

/** The sort value and id of the row next to the page, the count of rows up to there, and whether the page lies before. */
const positionShape = z.tuple([z.string().nullable(), z.string(), z.int().nonnegative(), z.boolean()]);
export type Position = z.output<typeof positionShape>;

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
/** Padding to a multiple of this hides a value's length. */
const BLOCK_BYTES = 64;

/** In an order by a hidden field it is encrypted, or paging would read that field out. */
export function writeCursor({ isHidden }: Order, position: unknown[]): string {
  const text = JSON.stringify(position);
  return (isHidden ? encrypt(text) : Buffer.from(text)).toString("base64url");
}

export function readCursor(entity: Entity, { isHidden }: Order, cursor: string): Position {
  try {
    const bytes = Buffer.from(cursor, "base64url");
    const position = positionShape.parse(JSON.parse((isHidden ? decrypt(bytes) : bytes).toString()));
    if (normalId(entity, position[1]) !== undefined) return position;
  } catch {
    // Refused below, like a cursor of another list.
  }
  throw badCursor();
}

export function badCursor(): AppError {
  return new AppError("bad_request", msg("errors.badCursor"));
}

function encrypt(text: string): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key(), nonce);
  const padded = text + " ".repeat(BLOCK_BYTES - (Buffer.byteLength(text) % BLOCK_BYTES));
  return Buffer.concat([nonce, cipher.update(padded), cipher.final(), cipher.getAuthTag()]);
}

function decrypt(bytes: Buffer): Buffer {
  const decipher = createDecipheriv(CIPHER, key(), bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
}

function key(): Buffer {
  return Buffer.from(hkdfSync("sha256", secretOf("secret"), "", "switchboard cursor", 32));
}
