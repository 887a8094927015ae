import { useCallback, useEffect, useMemo, useState } from "react";
import { api } from "@/components/ui/api";
import { entityPath } from "@/lib/fields/addresses";
import { type EntityDescription, labelOf, type Labels, mergeLabels } from "@/lib/fields/description";
import type { Values } from "@/lib/fields/field";

/** The names behind some records' values. Those that are not `known` are fetched, and more can be added. */
export function useLabels(
  entity: EntityDescription,
  records: readonly (Values | undefined)[],
  known?: Labels,
): [Labels, (more: Labels) => void] {
  const [learnt, setLearnt] = useState<Labels>();
  const labels = useMemo(() => mergeLabels(learnt, known), [learnt, known]);
  const learn = useCallback((more: Labels) => setLearnt((earlier) => mergeLabels(earlier, more)), []);
  const missing = JSON.stringify(records.flatMap((values) => (values ? unnamed(entity, values, labels) : [])));

  useEffect(() => {
    if (missing === "[]") return;
    const request = new AbortController();
    const body = { values: JSON.parse(missing) as unknown };
    api<{ labels: Labels }>(entityPath(entity.name, "labels"), { body, signal: request.signal }).then(
      (answer) => learn(answer.labels),
      // The form works without the names, and a save reports a lost connection.
      () => undefined,
    );
    return () => request.abort();
  }, [entity.name, missing, learn]);

  return [labels, learn];
}

function unnamed(entity: EntityDescription, values: Values, labels: Labels): Values[] {
  return entity.fields.flatMap<Values>((field) => {
    const chosen = field.lookup ? [values[field.name] ?? []].flat() : [];
    if (chosen.every((value) => labelOf(field, String(value), values, labels) !== undefined)) return [];
    return Object.fromEntries(
      [field.name, ...(field.lookup?.cascade ?? [])].map((name) => [name, values[name] ?? null]),
    );
  });
}
