import { createHmac, createSecretKey, type KeyObject } from "node:crypto";
import { secretOf } from "@/lib/settings/secrets";
import type { EventDraft, StoredEvent } from "./event";

/** Each purpose names its format, so a signature made for one thing cannot pass for another. */
type Purpose = "event-1" | "event-2" | "erasure-1" | "seal-1" | "chain-1" | "checkpoint-1" | "setting-1";

export type SignatureCheck = "good" | "bad" | "other-key";

const SHORTEST_LISTED_KEY = 32;

let heldKeys: Map<string, KeyObject> | undefined;

/** `KEY-ID:MAC`. The key's id tells a wrong key from a forgery. */
export function sign(purpose: Purpose, content: unknown, [id, key] = signingKey()): string {
  return `${id}:${mac(key, purpose, content)}`;
}

export function checkSignature(purpose: Purpose, content: unknown, signature: string): SignatureCheck {
  const [, id, given] = /^([\w-]{8}):([\w-]{32})$/.exec(signature) ?? [];
  if (!id) return "bad";
  const key = keyring().get(id);
  if (!key) return "other-key";
  return mac(key, purpose, content) === given ? "good" : "bad";
}

/**
 * An event vouches for the seal that was the newest when it was written: its signature ends in `@POSITION:START`. So the
 * portal cannot be made to seal old events anew, with one of them left out.
 */
export function eventSigner(witnessed: string | undefined): (event: EventDraft & { id: string; at: string }) => string {
  const key = signingKey();
  return (event) =>
    witnessed
      ? `${sign("event-2", [witnessed, signedContent(event)], key)}@${witnessed}`
      : sign("event-1", signedContent(event), key);
}

export function checkEventSignature(event: StoredEvent): SignatureCheck {
  const [signature = "", witnessed, ...more] = event.signature.split("@");
  if (witnessed === undefined) return checkSignature("event-1", signedContent(event), signature);
  return more.length > 0 ? "bad" : checkSignature("event-2", [witnessed, signedContent(event)], signature);
}

/** How an event names a seal. Undefined for what is no seal, such as the place before the first. */
export function witnessOf(seal: { position?: unknown; signature?: unknown } | null): string | undefined {
  const start = /^[\w-]{8}:([\w-]{16})/.exec(String(seal?.signature))?.[1];
  return start && Number.isSafeInteger(seal?.position) ? `${seal?.position}:${start}` : undefined;
}

/** Every column of an event, so that none can be changed to hide it. */
export function signedContent(event: EventDraft & { id: string; at: string }): unknown[] {
  const { id, at, userId, userName, organizationId, address, channel, action, entity, tableId, recordId } = event;
  const { title, before, after, causeKind, causeId, scope, concern, terms } = event;
  return [
    [id, at, userId, userName, organizationId, address, channel],
    [action, entity, tableId, recordId, title, inKeyOrder(before), inKeyOrder(after)],
    [causeKind, causeId, scope, concern, terms.toSorted()],
  ];
}

/** `jsonb` does not keep the order of keys. */
export function inKeyOrder(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(inKeyOrder);
  if (value instanceof Date) return value.toJSON();
  const ordered: Record<string, unknown> = {};
  for (const name of Object.keys(value).sort()) {
    const inner = inKeyOrder((value as Record<string, unknown>)[name]);
    if (name === "__proto__") Object.defineProperty(ordered, name, { value: inner, enumerable: true });
    else ordered[name] = inner;
  }
  return ordered;
}

function mac(key: KeyObject, purpose: string, content: unknown): string {
  return createHmac("sha256", key)
    .update(`${purpose}\n${JSON.stringify(content)}`)
    .digest("base64url")
    .slice(0, 32);
}

function signingKey(): [id: string, key: KeyObject] {
  return keyring().entries().next().value as [string, KeyObject];
}

/** The setting may list several keys with commas: the first signs, and the others still verify. */
function keyring(): Map<string, KeyObject> {
  if (heldKeys) return heldKeys;
  const setting = secretOf("auditKey");
  const listed = setting.split(",").map((part) => part.trim());
  const secrets = listed.every((part) => part.length >= SHORTEST_LISTED_KEY) ? listed : [setting];
  const keys = secrets.map((secret) => createSecretKey(secret, "utf8"));
  heldKeys = new Map(keys.map((key) => [mac(key, "key-id", null).slice(0, 8), key]));
  // Reading the setting costs more than a signature, so it is read once for a batch. A restore may replace it.
  queueMicrotask(() => (heldKeys = undefined));
  return heldKeys;
}
