/** Parameters travel as text and PostgreSQL reads them, so both drivers treat them alike. */
export type Parameter = string | Uint8Array | null;

export interface Connection {
  /** `frequent` lets the server keep the statement and its plan. */
  run(text: string, parameters: Parameter[], rowsAs: "objects" | "arrays", frequent?: boolean): Promise<unknown[]>;
  /** Runs several statements that take no parameters. */
  script(text: string): Promise<void>;
}

export interface OpenTransaction extends Connection {
  /** Runs `work` under a savepoint, which its failure rolls back to. */
  savepoint<T>(work: (inner: OpenTransaction) => Promise<T>): Promise<T>;
}

export interface Driver extends Connection {
  kind: "embedded" | "postgres";
  transaction<T>(work: (tx: OpenTransaction) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

const asText = (text: string): string => text;

/** By type id. A `bigint` stays text so that no digit is lost, and only a zoned time becomes an instant. */
export const RESULT_PARSERS: Record<number, (text: string) => string> = {
  20: asText,
  1082: asText,
  1114: asText,
  1184: (text) => (Number.isNaN(Date.parse(text)) ? text : new Date(text).toISOString()),
  1186: asText,
};

export function toParameter(value: unknown): Parameter {
  if (value === null || value === undefined) return null;
  if (value instanceof Uint8Array) return value;
  if (value instanceof Date) return value.toISOString();
  // PostgreSQL refuses NUL in text, and no stored value can hold one.
  return String(value).replaceAll("\0", "");
}
