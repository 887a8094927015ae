// Reads a PDF or Word file on standard input, and writes its text as JSON. It runs as a process of its own, so that a
// harmful file can exhaust only this one. Arguments: format, most megabytes, most characters.
import { buffer } from "node:stream/consumers";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import type { Failure, RawText } from "./limits";

interface Task {
  format: string;
  content: Uint8Array;
  characters: number;
}

if (isMainThread) await watch();
else {
  const task = workerData as Task;
  parentPort?.postMessage(await (task.format === "pdf" ? readPdf(task) : readDocx(task)));
}

/** The heap limit does not cover buffers, so this thread watches the whole process while another one reads. */
async function watch(): Promise<void> {
  const [script = "", format = "", megabytes, characters] = process.argv.slice(1);
  const content = new Uint8Array(await buffer(process.stdin));
  let answered = false;
  const answer = (result: RawText | { failure: Failure }): void => {
    // A busy thread could hold up an orderly exit.
    if (!answered) process.stdout.write(JSON.stringify(result), () => process.kill(process.pid, "SIGKILL"));
    answered = true;
  };
  setInterval(() => process.memoryUsage.rss() > Number(megabytes) * 2 ** 20 && answer({ failure: "memory" }), 20);
  new Worker(script, {
    workerData: { format, content, characters: Number(characters) } satisfies Task,
    transferList: [content.buffer],
    resourceLimits: { maxOldGenerationSizeMb: Number(megabytes) },
    stdout: true,
  })
    .on("message", answer)
    .on("error", (error: Error) => answer({ failure: failureOf(error) }))
    .on("exit", () => answer({ failure: "damaged" }));
}

function failureOf(error: NodeJS.ErrnoException): Failure {
  if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return "memory";
  return /password/i.test(`${error.name} ${error.message}`) ? "password" : "damaged";
}

async function readPdf({ content, characters }: Task): Promise<RawText> {
  const { getDocumentProxy } = await import("unpdf");
  const pdf = await getDocumentProxy(content, { isEvalSupported: false, verbosity: 0 });
  let text = "";
  for (let number = 1; number <= pdf.numPages && text.length <= characters; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    text += `${items.map((item) => ("str" in item ? item.str + (item.hasEOL ? "\n" : "") : "")).join("")}\n\n`;
    page.cleanup();
  }
  const { Title: title } = (await pdf.getMetadata()).info as { Title?: unknown };
  return { text: text.slice(0, characters + 1), title: typeof title === "string" ? title : undefined };
}

async function readDocx({ content, characters }: Task): Promise<RawText> {
  const { wordText } = await import("./word-text");
  const { text, title } = await wordText(content);
  return { text: text.slice(0, characters + 1), title };
}
