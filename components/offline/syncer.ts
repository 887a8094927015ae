import { DeviceFailure } from "@/lib/offline/protocol";
import { isListening, listenToChanges, type StreamEvent } from "./change-stream";
import { connection, probeConnection } from "./connection";
import { changeDeviceState, deviceState } from "./device-state";
import type { SearchWorker } from "./search-worker";

/** The least time between two checks of one index. Meanwhile, searches in it go to the server too. */
const PAUSE_MS = {
  wholeCache: 3000,
  bundle: 30_000,
  partialCache: 120_000,
  wanted: 20_000,
  failure: 20_000,
  building: 2000,
};
/** Behind a proxy that holds the stream back, the copies are still checked once. */
const STREAM_PATIENCE_MS = 4000;
/** By then every process of the portal has loaded a changed configuration. */
const CONFIG_SPREAD_MS = 5000;
const PROFILE = "";

/** Keeps the device's copies up to date, one request at a time, and knows which of them are. */
export class Syncer {
  /** When the profile and each index are to be checked next. */
  private readonly due = new Map<string, number>();
  private readonly checkedAt = new Map<string, number>();
  private readonly met = new Map<string, string[]>();
  private readonly releases: (() => void)[];
  private timer?: number;
  private running?: { name: string; spoiled: boolean };
  private stopped = false;

  /** `rights` is the latest mark of the user's rights that the server has given. */
  constructor(
    private readonly worker: SearchWorker,
    public rights: string | undefined,
  ) {
    this.releases = [
      listenToChanges((event) => this.hear(event)),
      connection.subscribe(() => connection.get() === "online" && this.plan(PROFILE, STREAM_PATIENCE_MS)),
    ];
    this.plan(PROFILE, isListening() ? 0 : STREAM_PATIENCE_MS);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    for (const release of this.releases) release();
  }

  learnRights(rights: string): void {
    const differ = this.rights !== undefined && this.rights !== rights;
    this.rights = rights;
    if (!differ) return;
    this.checkEverything();
    changeDeviceState(({ epoch }) => ({ epoch: epoch + 1 }));
  }

  checkEverything(): void {
    this.doubt(() => true);
    this.plan(PROFILE, 0);
  }

  check(index: string): void {
    this.doubt((name) => name === index);
    this.plan(index, 0);
  }

  /** Asks for these records to be in the cache. */
  want(index: string, ids: string[]): void {
    this.met.set(index, ids);
    this.planAfter(index, PAUSE_MS.wanted);
  }

  private hear(event: StreamEvent): void {
    if (event.type === "ready" || event.type === "rights") this.learnRights(event.rights);
    if (event.type === "ready" || event.type === "config") this.checkEverything();
    if (event.type === "config") setTimeout(() => this.plan(PROFILE, 0), CONFIG_SPREAD_MS);
    if (event.type === "closed") this.doubt(() => true);
    if (event.type !== "records") return;
    const { profile, copies } = deviceState.get();
    for (const { name } of profile?.indexes.filter(({ entity }) => entity === event.entity) ?? []) {
      const copy = copies.find(({ index }) => index === name);
      this.doubt((other) => other === name);
      this.planAfter(name, PAUSE_MS[copy?.kind === "bundle" ? "bundle" : copy?.whole ? "wholeCache" : "partialCache"]);
    }
  }

  private doubt(isDoubted: (index: string) => boolean): void {
    if (this.running && isDoubted(this.running.name)) this.running.spoiled = true;
    changeDeviceState(({ current }) => ({ current: current.filter((index) => !isDoubted(index)) }));
  }

  private planAfter(index: string, pause: number): void {
    const last = this.running?.name === index ? Date.now() : (this.checkedAt.get(index) ?? 0);
    this.plan(index, last + pause - Date.now());
  }

  private plan(name: string, delay: number): void {
    this.due.set(name, Math.min(this.due.get(name) ?? Infinity, Date.now() + Math.max(0, delay)));
    this.wake();
  }

  wake(): void {
    clearTimeout(this.timer);
    if (this.stopped || this.running || connection.get() !== "online") return;
    // An index that the user is downloading is checked when that is done, and must not hold up the others.
    const waiting = [...this.due].filter(([name]) => !deviceState.get().transfers[name]).sort(([, a], [, b]) => a - b);
    const [name, at] = waiting.find(([one, time]) => one === PROFILE && time <= Date.now()) ?? waiting[0] ?? [];
    if (name !== undefined) this.timer = window.setTimeout(() => void this.run(name), (at ?? 0) - Date.now());
  }

  private async run(name: string): Promise<void> {
    const running = (this.running = { name, spoiled: !isListening() || this.due.has(PROFILE) });
    this.due.delete(name);
    let failure: DeviceFailure | undefined;
    try {
      await (name === PROFILE ? this.refreshProfile() : this.worker.call("sync", name, this.met.get(name) ?? []));
      this.met.delete(name);
    } catch (error) {
      failure = error instanceof DeviceFailure ? error : new DeviceFailure("storage");
    }
    if (this.stopped) return;
    this.running = undefined;
    this.checkedAt.set(name, Date.now());
    if (name !== PROFILE) {
      changeDeviceState(({ current, failures }) => ({
        current: [...current.filter((index) => index !== name), ...(failure || running.spoiled ? [] : [name])],
        failures: { ...failures, [name]: failure?.code === "building" ? undefined : failure },
      }));
    }
    if (failure?.code === "ended") return connection.set("signed-out");
    if (failure?.code === "unreachable") void probeConnection();
    if (failure) this.planAfter(name, failure.code === "building" ? PAUSE_MS.building : PAUSE_MS.failure);
    this.wake();
  }

  private async refreshProfile(): Promise<void> {
    const before = this.rights;
    await this.worker.call("refreshProfile");
    const { profile, copies } = deviceState.get();
    if (this.rights === before) this.rights = profile?.rights;
    this.due.forEach((_, name) => name !== PROFILE && this.due.delete(name));
    const indexes =
      profile?.indexes.map(({ name }) => ({ name, copy: copies.find(({ index }) => index === name) })) ?? [];
    for (const { name, copy } of indexes.sort((a, b) => (a.copy?.records ?? 0) - (b.copy?.records ?? 0))) {
      // A partial cache never answers by itself while online, so it can wait unless the rights have changed.
      const canWait = copy && !copy.whole && copy.rights === profile?.rights;
      this.plan(name, canWait ? copy.checkedAt + PAUSE_MS.partialCache - Date.now() : 0);
    }
  }
}
