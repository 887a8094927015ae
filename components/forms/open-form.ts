import { createStore } from "@/components/ui/store";

/** What a form lets a pane beside the page do: fill a field that refers to a record found there. */
export interface OpenForm {
  /** The label of the field that would take a record of this entity. */
  fieldFor(entity: string): string | undefined;
  refer(record: { entity: string; id: string; title: string }): void;
}

/** The forms on the screen, the one on top last. */
export const openForms = createStore<readonly OpenForm[]>([]);
