import { Device } from "./device";
import { DeviceFailure, type WorkerMessage } from "./protocol";

const LAPSE_CHECK_MS = 30_000;

interface Call {
  call: number;
  method: keyof Device;
  args: unknown[];
}

const tell = (message: WorkerMessage): void => postMessage(message);
const device = new Device(tell);
let latestSearch = 0;

addEventListener("message", async ({ data: { call, method, args } }: MessageEvent<Call>) => {
  if (method === "search") {
    // Keys that came while the worker was busy wait behind this one, and only the last of them matters.
    latestSearch = call;
    await new Promise((resume) => setTimeout(resume));
    if (latestSearch !== call) return tell({ type: "answer", call, value: undefined });
  }
  try {
    tell({ type: "answer", call, value: await Reflect.apply(device[method], device, args) });
  } catch (error) {
    const isOurs = error instanceof DeviceFailure;
    if (!isOurs) console.error(error);
    tell({ type: "failure", call, code: isOurs ? error.code : "storage", detail: isOurs ? error.detail : "" });
  }
});

setInterval(() => void device.checkLapse(), LAPSE_CHECK_MS);
