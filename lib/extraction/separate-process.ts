import { spawn } from "node:child_process";
import { once } from "node:events";
import { text as readAll } from "node:stream/consumers";
import { productPath } from "@/lib/settings/settings";
import { type ExtractionLimits, type Failure, type RawText, unreadable } from "./limits";

/** Reads a file in a process that is ended when it takes too long or too much memory. It inherits no secrets. */
export async function readInSeparateProcess(
  format: "pdf" | "docx",
  content: Uint8Array,
  { seconds, megabytes, characters }: ExtractionLimits,
  signal?: AbortSignal,
): Promise<RawText> {
  const command = [productPath("dist", "read-document.thread.js"), format, String(megabytes), String(characters)];
  const env = { NODE_ENV: "production" } as const;
  const child = spawn(process.execPath, command, { env, stdio: ["pipe", "pipe", "ignore"], signal });
  let timedOut = false;
  const timer = setTimeout(() => (timedOut = child.kill("SIGKILL")), 1000 * seconds);
  // A process that ends early is judged by its answer.
  child.stdin.on("error", () => undefined).end(content);
  const [output] = await Promise.all([readAll(child.stdout), once(child, "close")]).finally(() => clearTimeout(timer));
  if (timedOut) throw unreadable("time");
  const answer = parseAnswer(output);
  if ("failure" in answer) throw unreadable(answer.failure);
  return answer;
}

function parseAnswer(output: string): RawText | { failure: Failure } {
  try {
    return JSON.parse(output) as RawText | { failure: Failure };
  } catch {
    return { failure: "damaged" };
  }
}
