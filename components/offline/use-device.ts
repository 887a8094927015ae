import { useSyncExternalStore } from "react";
import { connection } from "./connection";
import { type DeviceState, deviceState } from "./device-state";

export function useDeviceState(): DeviceState {
  return useSyncExternalStore(deviceState.subscribe, deviceState.get, deviceState.initial);
}

/** Just what a search depends on, so that a download's progress does not draw the results again. */
export function useDevice(): { online: boolean; epoch: number } {
  return {
    online: useSyncExternalStore(connection.subscribe, connection.get, connection.initial) !== "offline",
    epoch: useSyncExternalStore(
      deviceState.subscribe,
      () => deviceState.get().epoch,
      () => 0,
    ),
  };
}
