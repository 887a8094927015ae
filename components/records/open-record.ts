import { useTranslations } from "next-intl";
import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { type OpenForm, openForms } from "@/components/forms/open-form";
import { api, errorBodyOf } from "@/components/ui/api";
import { createStore } from "@/components/ui/store";
import { toast } from "@/components/ui/toast";
import { recordPath } from "@/lib/fields/addresses";

interface Host {
  entity: string;
  id: string;
  title: string;
}

interface OpenRecord extends Host {
  /** The entities whose records the user may attach to it. */
  accepted: readonly string[];
  onAttached: () => void;
}

export interface Attaching {
  /** The record that is open on the page. */
  host: Host | undefined;
  accepts: (entity: string) => boolean;
  /** Attaches, says how it went, and shows the tab that lists it. Resolves to whether it worked. */
  attach: (item: { entity: string; id: string }) => Promise<boolean>;
  /** The form on the page, whose fields can refer to what is found. */
  form: OpenForm | undefined;
}

const openRecord = createStore<OpenRecord | undefined>(undefined);

/** For panes beside the page, such as the Search Center. */
export function useAttach(): Attaching {
  const t = useTranslations("attachments");
  const open = useSyncExternalStore(openRecord.subscribe, openRecord.get, openRecord.initial);
  const forms = useSyncExternalStore(openForms.subscribe, openForms.get, openForms.initial);
  return {
    host: open,
    form: forms.at(-1),
    accepts: (entity) => open?.accepted.includes(entity) ?? false,
    async attach({ entity, id }) {
      if (!open) return false;
      try {
        const path = recordPath(open.entity, open.id, "attachments");
        const attached = await api<Host & { added: boolean }>(path, { body: { entity, id } });
        toast(t(attached.added ? "attached" : "already", { title: attached.title }));
        open.onAttached();
        return true;
      } catch (error) {
        toast(errorBodyOf(error).message, { tone: "danger" });
        return false;
      }
    },
  };
}

/** Makes a record the open one for as long as its page is shown. */
export function useOpenRecord({ entity, id, title, accepted, onAttached }: OpenRecord): void {
  const report = useEffectEvent(onAttached);
  const names = accepted.join(" ");
  useEffect(() => {
    const open: OpenRecord = { entity, id, title, accepted: names.split(" "), onAttached: () => report() };
    openRecord.set(open);
    return () => void (openRecord.get() === open && openRecord.set(undefined));
  }, [entity, id, title, names]);
}
