import { SIGN_OUT_EVENT } from "@/components/shell/erase-local-data";
import type { SearchSetup } from "@/lib/bundles/profile-types";
import { DeviceFailure } from "@/lib/offline/protocol";
import { connection, probeConnection } from "./connection";
import { changeDeviceState, deviceState, NO_DEVICE } from "./device-state";
import { eraseRecords, noteHoldsRecords } from "./erase-device";
import { prepareOfflineShell } from "./offline-shell";
import { type Report, SearchWorker } from "./search-worker";
import { Syncer } from "./syncer";

/** The device's tier while it runs in this tab. */
export interface RunningDevice {
  worker: SearchWorker;
  /** Resolves once what was stored is loaded. */
  opened: Promise<void>;
  /** Absent until then. */
  syncer?: Syncer;
  setup?: SearchSetup;
  release(): void;
}

let running: RunningDevice | undefined;
let lastSignIn: string | undefined;

export function runningDevice(): RunningDevice | undefined {
  return running;
}

/** Loads the device's records and keeps them up to date. Call it again with each new setup; the page without a connection has none. */
export function startDevice(setup?: SearchSetup): void {
  if (setup && running?.setup && running.setup.signIn !== setup.signIn) stopDevice("starting");
  if (running) {
    if (setup && setup.rights !== running.setup?.rights) running.syncer?.learnRights(setup.rights);
    // The stored profile says where data filters are on, for the page without a connection.
    else if (setup && setup.dataFilters !== running.setup?.dataFilters) running.syncer?.checkEverything();
    running.setup = setup ?? running.setup;
    return;
  }
  // Checksums, locks and service workers exist only on https and on localhost.
  if (!isSecureContext) return changeDeviceState(() => ({ phase: "unavailable" }));
  if (setup && setup.signIn !== lastSignIn && connection.get() === "signed-out") connection.set("online");
  if (connection.get() === "signed-out") return;
  lastSignIn = setup?.signIn;

  const stop = (): void => stopDevice("erased");
  const unsubscribe = connection.subscribe(() => connection.get() === "signed-out" && void eraseDevice());
  addEventListener(SIGN_OUT_EVENT, stop);
  const device: RunningDevice = {
    setup,
    worker: new SearchWorker(hear),
    opened: Promise.resolve(),
    release() {
      unsubscribe();
      removeEventListener(SIGN_OUT_EVENT, stop);
    },
  };
  running = device;
  device.opened = open(device).catch(
    () => void (running === device && changeDeviceState(() => ({ phase: "unavailable" }))),
  );
}

/** Downloads an index's bundle, and keeps it up to date from then on. */
export function downloadBundle(index: string): Promise<void> {
  return changeCopy(index, (worker) => worker.call("download", index));
}

/** The index goes back to being cached. */
export function removeBundle(index: string): Promise<void> {
  return changeCopy(index, (worker) => worker.call("remove", index));
}

/** Resolves to the name of the file's index. Rejects with a DeviceFailure. */
export async function openBundleFile(file: Blob): Promise<string> {
  if (!running) throw new DeviceFailure("storage");
  const index = await running.worker.call("openFile", file);
  running?.syncer?.check(index);
  return index;
}

async function open(device: RunningDevice): Promise<void> {
  if (!(await device.worker.call("open", device.setup?.signIn))) {
    device.worker.stop();
    await eraseRecords();
    if (running !== device) return;
    device.worker = new SearchWorker(hear);
    await device.worker.call("open", device.setup?.signIn);
  }
  device.syncer = new Syncer(device.worker, device.setup?.rights);
  changeDeviceState(() => ({ phase: "open" }));
}

function hear(report: Report): void {
  if (report.type === "void") return void eraseDevice();
  if (report.type === "copies") return changeDeviceState(() => ({ copies: report.copies }));
  if (report.type === "transfer") {
    return changeDeviceState(({ transfers }) => ({ transfers: { ...transfers, [report.index]: report.transfer } }));
  }
  const known = deviceState.get().profile;
  changeDeviceState(() => ({ profile: report.profile }));
  noteHoldsRecords();
  const { release, indexes } = report.profile;
  if (indexes.length === 0 || (known?.indexes.length && known.release === release)) return;
  void prepareOfflineShell(release).then((shellReady) => changeDeviceState(() => ({ shellReady })));
}

async function changeCopy(index: string, change: (worker: SearchWorker) => Promise<void>): Promise<void> {
  const device = running;
  const note = (failure?: DeviceFailure): void =>
    changeDeviceState(({ failures }) => ({ failures: { ...failures, [index]: failure } }));
  if (!device) return;
  note();
  try {
    await change(device.worker);
    device.syncer?.check(index);
  } catch (error) {
    note(error instanceof DeviceFailure ? error : new DeviceFailure("storage"));
    device.syncer?.wake();
    void probeConnection();
  }
}

function eraseDevice(): Promise<void> {
  stopDevice("erased");
  return eraseRecords();
}

function stopDevice(phase: "starting" | "erased"): void {
  running?.release();
  running?.syncer?.stop();
  running?.worker.stop();
  running = undefined;
  deviceState.set({ ...NO_DEVICE, phase, epoch: deviceState.get().epoch + 1 });
}
