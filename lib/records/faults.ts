import { databaseFault, type DatabaseFault } from "@/db/errors";
import { AppError, forbidden, invalid } from "@/lib/errors/app-error";
import { type Message, msg } from "@/lib/i18n/message";
import { type Entity, fieldOf } from "@/lib/model/entity";
import { currentModel } from "@/lib/model/model";

const FOREIGN_KEY = "23503";
const UNIQUE = "23505";
const CHECK = "23514";
const RAISED_BY_TRIGGER = "P0001";

/** A view that cannot be locked or written, and a table that the portal's database user may only read. */
const NOT_WRITABLE = ["0A000", "42809", "55000", "42501"];

/** By SQLSTATE. */
const FIELD_PROBLEMS: Record<string, string> = {
  "23502": "fields.required",
  [FOREIGN_KEY]: "writes.missingTarget",
  [UNIQUE]: "writes.taken",
  [CHECK]: "writes.breaksRule",
  "23P01": "writes.taken",
};

/** Turns the database's refusal of a write into plain words, on the field where there is one. */
export function explainFault(
  entity: Entity,
  operation: "create" | "update" | "delete",
  error: unknown,
): AppError | undefined {
  const fault = databaseFault(error);
  if (!fault) return undefined;
  if (NOT_WRITABLE.includes(fault.code)) return forbidden(msg("writes.notWritable", { label: entity.label }));
  // 23001 is ON DELETE RESTRICT.
  if (operation === "delete" && [FOREIGN_KEY, "23001"].includes(fault.code)) return stillUsed(fault);
  const names = columnsOf(entity, fault);
  const onFields = (problem: Message): Record<string, Message> =>
    Object.fromEntries(
      names.map((name) => [name, (fault.code === CHECK && fieldOf(entity, name)?.message) || problem]),
    );
  if (fault.code === UNIQUE && names.length === 1 && names[0] === entity.key.name) {
    return new AppError("conflict", msg("writes.idTaken"), { fields: onFields(msg("writes.taken")) });
  }
  const problem = FIELD_PROBLEMS[fault.code];
  if (problem && names.length > 0) return invalid(onFields(msg(problem, { rule: fault.constraint ?? "" })));
  // Classes 22 and 23 are about the values, and 54000 is a value too long to index. Their text holds no other row's data.
  if (/^2[23]|^54000|^44000/.test(fault.code) || fault.code === RAISED_BY_TRIGGER) {
    return new AppError("invalid", msg("writes.refused", { reason: fault.message }));
  }
  return undefined;
}

function columnsOf(entity: Entity, fault: DatabaseFault): string[] {
  const constraint = entity.writeTable.constraints.find(({ name }) => name === fault.constraint);
  const names = fault.column ? [fault.column] : (constraint?.columns ?? []);
  return names.flatMap((name) => (name === entity.geometry?.column ? "geometry" : (fieldOf(entity, name)?.name ?? [])));
}

function stillUsed({ table = "" }: DatabaseFault): AppError {
  const user = [...currentModel().entities.values()].find((entity) => entity.writeTable.name === table);
  return new AppError("conflict", msg("writes.stillUsed", { by: user?.label ?? table }));
}
