import { useTranslations } from "next-intl";
import { useState } from "react";
import { newerRecord } from "@/components/forms/save-record";
import type { ErrorBody } from "@/lib/errors/error-body";
import type { EntityDescription } from "@/lib/fields/description";
import type { Target } from "./selection-bar";

interface Targets {
  records: Target[];
  /** Names the record that someone else has changed, if that is why the last try failed. */
  warning: string | undefined;
  onError: (error: ErrorBody) => void;
}

/** The records of a change to several. Once the user has been told that one is newer, trying again includes it. */
export function useTargets(entity: EntityDescription, given: Target[], onStale?: () => void): Targets {
  const t = useTranslations("grid");
  const [state, setState] = useState<Omit<Targets, "onError">>({ records: given, warning: undefined });
  return {
    ...state,
    onError(error) {
      const newer = newerRecord(error);
      setState({
        records: state.records.map((target) =>
          target.id === newer?.id ? { id: target.id, version: newer.version } : target,
        ),
        warning: newer && t("stale", { title: String(newer.values[entity.title] ?? newer.id) }),
      });
      if (newer) onStale?.();
    },
  };
}
