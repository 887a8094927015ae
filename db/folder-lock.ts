import fs from "node:fs";
import path from "node:path";
import { SetupError } from "./errors";

/** Claims the embedded database's folder for this process, and returns the function that gives it back. */
export function lockFolder(folder: string): () => void {
  const file = path.join(/* turbopackIgnore: true */ folder, "database.lock");
  if (fs.existsSync(file)) {
    const [pid = "", started] = fs.readFileSync(file, "utf8").split(" ");
    if (isRunning(Number(pid), started)) {
      throw new SetupError(
        `Switchboard is already running on the embedded database in ${folder} (process ${pid}). ` +
          "Stop it first, or set DATABASE_URL to share one PostgreSQL.",
      );
    }
    fs.rmSync(file, { force: true });
  }
  fs.writeFileSync(file, `${process.pid} ${startOf(process.pid)}`, { flag: "wx" });
  return () => fs.rmSync(file, { force: true });
}

function isRunning(pid: number, started: string | undefined): boolean {
  if (!Number.isInteger(pid) || pid <= 0) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  return startOf(pid) === started;
}

/** On Linux, when a process began: it tells the lock's owner from a later process with the same id, as in a container. */
function startOf(pid: number): string {
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return fields[0] === "Z" ? "ended" : (fields[19] ?? "");
  } catch {
    return "";
  }
}
