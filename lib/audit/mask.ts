import { MASK } from "./event";

const SECRET_NAME = /(passw(or)?d|passphrase|secret|token|api[_-]?key|private[_-]?key)s?(_?(hash|digest))?$/i;
const URL_PASSWORD = /(\b[a-z][a-z0-9+.-]{0,20}:\/\/[^\s:/@]{0,200}:)[^\s/]{1,500}@/gi;
const SECRET_PARAMETER = /((?:\b|_)(?:passw(?:or)?d|secret|token|(?:api_?)?key)=)[^\s&]+/gi;

/** Narrower, for people's own texts: what is masked in a deleted record does not come back. */
const SECRET_IN_ADDRESS = /([?&](?:passw(?:or)?d|(?:client_)?secret|(?:access_)?token|api_?key)=)[^\s&"'<>)\]},]+/gi;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** A copy without whatever is named like a password or token, and without those in addresses and connection strings. */
export function maskSecrets<T>(value: T, parameter = SECRET_PARAMETER): T {
  if (typeof value === "string" && (value.includes("@") || value.includes("=")))
    return value.replace(URL_PASSWORD, `$1${MASK}@`).replace(parameter, `$1${MASK}`) as T;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  if (Array.isArray(value)) return value.map((item) => maskSecrets(item, parameter)) as T;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [name, maskNamed(name, maskSecrets(inner, parameter))]),
  ) as T;
}

/** A field's value as the log may keep it. */
export function maskValue<T>(name: string, value: T): T | string {
  return maskNamed(name, maskSecrets(value, SECRET_IN_ADDRESS));
}

export function hasMask(value: unknown): boolean {
  return JSON.stringify(value ?? null).includes(MASK);
}

export function maskNamed<T>(name: string, value: T): T | string {
  return value !== null && value !== undefined && typeof value !== "boolean" && isSecretName(name) ? MASK : value;
}
