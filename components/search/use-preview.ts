import { useEffect, useState } from "react";
import { reportContact } from "@/components/offline/connection";
import { keepRecord, previewOffline, previewOnDevice } from "@/components/offline/local-tier";
import { useDevice } from "@/components/offline/use-device";
import { api, errorBodyOf } from "@/components/ui/api";
import type { RecordPreview } from "@/lib/bundles/profile-types";
import type { ErrorBody } from "@/lib/errors/error-body";

export interface PreviewState {
  preview?: RecordPreview;
  error?: ErrorBody;
}

/** The whole record: at once if the device has it, and from the server unless the device's copy is current. */
export function usePreview(index: string | undefined, id: string): PreviewState {
  const key = `${index}/${id}`;
  const [state, setState] = useState<PreviewState & { key: string }>();
  const { epoch, online } = useDevice();

  useEffect(() => {
    if (index === undefined) return;
    const superseded = new AbortController();
    const { signal } = superseded;
    let closed = false;
    const show = (next: PreviewState): void => void (signal.aborted || setState({ key, ...next }));

    async function load(name: string): Promise<void> {
      const offline = online ? undefined : await previewOffline(name, id);
      if (offline) return show({ preview: offline });
      const local = previewOnDevice(name, id);
      const kept = local.response.then((preview) => {
        if (preview && !closed) show({ preview });
        return preview;
      });
      if (local.suffices && (await kept)) return;
      try {
        const preview = await api<RecordPreview>(`/search/previews/${encodeURIComponent(name)}`, {
          query: { id },
          signal,
        });
        closed = true;
        show({ preview });
        keepRecord(name, preview.record);
      } catch (failure) {
        if (signal.aborted) return;
        closed = true;
        reportContact(failure);
        const error = errorBodyOf(failure);
        const preview = error.code === "unavailable" ? await previewOffline(name, id) : undefined;
        show(preview ? { preview } : { error });
      }
    }
    void load(index);
    return () => superseded.abort();
  }, [index, id, key, epoch, online]);

  return state?.key === key ? state : {};
}
