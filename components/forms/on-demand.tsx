"use client";

import { type ComponentType, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { errorBodyOf } from "@/components/ui/api";
import { toast } from "@/components/ui/toast";

/**
 * A component whose code is fetched when it is first shown. Unlike `next/dynamic`, it does not throw when the network
 * is down, which would replace the page and lose whatever was typed in it. It says so, and closes if it can.
 */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  placeholder: ReactNode = null,
): ComponentType<Props> & { preload: () => void } {
  let known: ComponentType<Props> | undefined;
  const fetchCode = async (): Promise<ComponentType<Props>> => (known ??= await load());

  function OnDemand(props: Props & { onClose?: () => void }): ReactNode {
    const [Loaded, setLoaded] = useState(() => known);
    const giveUp = useEffectEvent((error: unknown) => {
      toast(errorBodyOf(error).message, { tone: "danger" });
      props.onClose?.();
    });
    useEffect(
      () =>
        void fetchCode().then(
          (component) => setLoaded(() => component),
          (error: unknown) => giveUp(error),
        ),
      [],
    );
    return Loaded ? <Loaded {...props} /> : placeholder;
  }
  return Object.assign(OnDemand, { preload: () => void fetchCode().catch(() => undefined) });
}
