import { createStore } from "@/components/ui/store";
import type { DeviceProfile } from "@/lib/bundles/profile-types";
import type { Copy, DeviceFailure, Transfer } from "@/lib/offline/protocol";

export interface DeviceState {
  /** `unavailable`: the browser offers no storage or workers here. `erased`: the sign-in ended, or the data lapsed. */
  phase: "starting" | "open" | "unavailable" | "erased";
  profile?: DeviceProfile;
  copies: Copy[];
  /** The indexes in which nothing has changed since their copies were checked. */
  current: string[];
  transfers: Record<string, Transfer | undefined>;
  failures: Record<string, DeviceFailure | undefined>;
  /** Whether the Search Center will open without a connection. Undefined until that is known. */
  shellReady?: boolean;
  /** Goes up when what is on screen may be more than the user may now see. */
  epoch: number;
}

export const NO_DEVICE: DeviceState = {
  phase: "starting",
  copies: [],
  current: [],
  transfers: {},
  failures: {},
  epoch: 0,
};

export const deviceState = createStore(NO_DEVICE);

export function changeDeviceState(change: (state: DeviceState) => Partial<DeviceState>): void {
  deviceState.set({ ...deviceState.get(), ...change(deviceState.get()) });
}
