import type { Device } from "@/lib/offline/device";
import { DeviceFailure, SEARCH_WORKER_PATH, type WorkerMessage } from "@/lib/offline/protocol";

export type Report = Exclude<WorkerMessage, { call: number }>;

/** The page's end of the search worker. */
export class SearchWorker {
  private readonly worker = new Worker(SEARCH_WORKER_PATH);
  private readonly calls = new Map<number, { resolve(value: never): void; reject(failure: DeviceFailure): void }>();
  private lastCall = 0;
  private stopped = false;

  constructor(onReport: (report: Report) => void) {
    this.worker.onerror = () => this.stop();
    this.worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (this.stopped) return;
      if (data.type !== "answer" && data.type !== "failure") return onReport(data);
      const call = this.calls.get(data.call);
      this.calls.delete(data.call);
      if (data.type === "answer") call?.resolve(data.value as never);
      else call?.reject(new DeviceFailure(data.code, data.detail));
    };
  }

  /** Rejects with a DeviceFailure. */
  call<Method extends keyof Device>(
    method: Method,
    ...args: Parameters<Device[Method]>
  ): Promise<Awaited<ReturnType<Device[Method]>>> {
    return new Promise((resolve, reject) => {
      if (this.stopped) return reject(new DeviceFailure("storage"));
      this.calls.set(++this.lastCall, { resolve, reject });
      this.worker.postMessage({ call: this.lastCall, method, args });
    });
  }

  stop(): void {
    this.stopped = true;
    this.worker.terminate();
    for (const { reject } of this.calls.values()) reject(new DeviceFailure("storage"));
    this.calls.clear();
  }
}
