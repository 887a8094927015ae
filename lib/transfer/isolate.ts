import { savepoint } from "@/db/client";
import { databaseFault } from "@/db/errors";
import { AppError, isAppError } from "@/lib/errors/app-error";
import { msg } from "@/lib/i18n/message";

/** SQLSTATE classes that a row's values can cause: data, constraints, sizes, triggers, and PostGIS's own errors. */
const ROW_FAULT = /^(2[23]|54|P0|XX000)/;
const ROW_REFUSALS = ["invalid", "forbidden", "not_found", "conflict", "too_large", "bad_request"];

/**
 * Runs `write` on as many of the items as it accepts, in order, and hands each other one to `reject`. A failed attempt
 * is undone with a savepoint and split: at the item that its error names, or else in half.
 */
export async function writeAround<Item>(
  items: Item[],
  write: (items: Item[]) => Promise<void>,
  reject: (item: Item, error: AppError) => void,
): Promise<void> {
  let size = items.length;
  for (let start = 0; start < items.length;) {
    const part = items.slice(start, start + size);
    const error = await savepoint(() => write(part)).then(() => undefined, asRowError);
    const position = part.length === 1 ? 0 : error?.extras.position;
    if (!error) {
      start += part.length;
      size = Math.max(size * 2, 32);
    } else if (position === 0) {
      // Only once all before it are written, since it may refer to one of them.
      reject(part[0] as Item, error);
      start += 1;
      size = 32;
    } else {
      size = position && position > 0 && position < part.length ? position : Math.ceil(part.length / 2);
    }
  }
}

/** Runs `work` on some of a batch's items, and makes its error name the position in the whole batch. */
export async function onPositions<T>(positions: number[], work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isAppError(error)) throw error;
    const at = positions.length === 1 ? 0 : error.extras.position;
    throw new AppError(error.code, error.text, { ...error.extras, position: at === undefined ? at : positions[at] });
  }
}

function asRowError(error: unknown): AppError {
  if (isAppError(error) && ROW_REFUSALS.includes(error.code)) return error;
  const fault = databaseFault(error);
  if (!fault || !ROW_FAULT.test(fault.code)) throw error;
  return new AppError("invalid", msg("writes.refused", { reason: fault.message }));
}
