import { useLocale } from "next-intl";
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { type FieldErrors, useForm, useWatch } from "react-hook-form";
import { errorBodyOf } from "@/components/ui/api";
import { settlePendingInput } from "@/components/ui/pending-input";
import type { ErrorBody } from "@/lib/errors/error-body";
import {
  type EntityDescription,
  type FieldDescription,
  fieldNamed,
  fieldsIn,
  type ShownRecord,
} from "@/lib/fields/description";
import { isEditable, type Values } from "@/lib/fields/field";
import { presentFor } from "@/lib/fields/local-time";
import { fromTyped, isSameTyped, parseTyped, toTyped, type Typed } from "@/lib/fields/typed";
import { rememberedValues, rememberValues } from "./remembered";
import { changedFields, hasMoved, newerRecord, type SaveInput, sendRecord, type Through } from "./save-record";
import { useFieldMessage } from "./use-message";

export interface RecordFormOptions {
  entity: EntityDescription;
  /** Absent for a new record. Give the form a new `key` for another record. */
  record?: ShownRecord;
  /** Over a new record's defaults, or typed over a stored record as unsaved changes. */
  initialValues?: Values;
  through?: Through;
  /** Saved with the values. */
  extra?: Partial<Omit<SaveInput, "version">>;
  /** Whether `extra` counts as unsaved work. By default, it does whenever it holds something. */
  extraUnsaved?: boolean;
  save?: (input: SaveInput) => Promise<ShownRecord>;
  /** `more` is true when the form has been emptied for another new record. */
  onSaved?: (record: ShownRecord, more: boolean) => void;
  onError?: (error: ErrorBody) => void;
}

export interface Conflict {
  base: ShownRecord;
  current: ShownRecord;
  mine: SaveInput;
}

export interface RecordFormState {
  /** The version being edited. */
  base: ShownRecord | undefined;
  /** The fields that have a control, in order. */
  editable: FieldDescription[];
  /** The record as it would be saved, so far as the entries can be read. */
  values: Values;
  typedOf: (field: FieldDescription) => Typed;
  errorOf: (field: FieldDescription) => string | undefined;
  change: (field: FieldDescription, typed: Typed) => void;
  /** A save waits for the upload, and its problem lands on the field. */
  awaitUpload: (field: FieldDescription, upload: Promise<string | undefined>) => void;
  unsaved: boolean;
  saving: boolean;
  failure: ErrorBody | undefined;
  /** The field that needs the user's attention. */
  attention: { field: string } | undefined;
  conflict: Conflict | undefined;
  submit: (more?: boolean) => Promise<void>;
  /** Unlike `unsaved`, this counts input that has not reached the form yet. */
  hasChanges: () => boolean;
  /** Goes on from the other person's version, and saves the chosen part of one's own changes. */
  resolve: (kept: SaveInput) => Promise<void>;
  dismissConflict: () => void;
  discard: () => void;
}

/** By position, since react-hook-form reads dots and brackets in a name as a path. */
type Entries = Record<string, Typed>;

export function useRecordForm(options: RecordFormOptions): RecordFormState {
  const { entity, record, initialValues, through, extra } = options;
  const locale = useLocale();
  const say = useFieldMessage();
  const keyOf = (field: FieldDescription): string => `f${entity.fields.indexOf(field)}`;
  const entriesOf = (values: Values): Entries =>
    Object.fromEntries(entity.fields.map((field) => [keyOf(field), toTyped(field, values[field.name], locale)]));
  const given = { ...initialValues, ...(through && { [through.field]: through.id }) };

  const [{ base, start }, setOrigin] = useState({
    base: record,
    start: record?.values ?? { ...entity.defaults, ...given },
  });
  const [status, setStatus] = useState<Partial<Pick<RecordFormState, "saving" | "failure" | "attention" | "conflict">>>(
    {},
  );
  const uploads = useRef(new Set<Promise<string | undefined>>());
  const [uploading, setUploading] = useState(false);
  const busy = useRef(false);

  const editable = [...new Set([...fieldsIn(entity.form), ...neededFields(entity, base, start)])]
    .flatMap((name) => fieldNamed(entity, name) ?? [])
    .filter((field) => isEditable(field, base?.values) && field.name !== through?.field);
  const untouched = entriesOf(start);
  const isChanged = (field: FieldDescription, entries: Entries): boolean =>
    !isSameTyped(entries[keyOf(field)], untouched[keyOf(field)]);

  function read(entries: Entries): { values: Values; errors: FieldErrors<Entries> } {
    const [values, errors]: [Values, FieldErrors<Entries>] = [{}, {}];
    for (const field of editable.filter((each) => !base || each.formOnly || isChanged(each, entries))) {
      const { value, problem } = fromTyped(field, entries[keyOf(field)] ?? "", locale, base?.values[field.name]);
      if (problem) errors[keyOf(field)] = { type: "rule", message: say(problem) };
      else if (base || value !== null || field.name in entity.defaults) values[field.name] = value ?? null;
    }
    return { values, errors };
  }

  const form = useForm<Entries>({
    defaultValues: record ? entriesOf({ ...start, ...initialValues }) : untouched,
    resolver: (entries) => {
      const { errors } = read(entries);
      return Object.keys(errors).length > 0 ? { values: {}, errors } : { values: entries, errors: {} };
    },
  });
  const entries = { ...untouched, ...useWatch({ control: form.control }) } as Entries;
  const { errors } = form.formState;
  const hasExtra = Object.values(extra ?? {}).some((value) => value !== undefined);
  const unsaved =
    uploading || editable.some((field) => isChanged(field, entries)) || (options.extraUnsaved ?? hasExtra);

  /** Starts from other values, with `kept` typed over them. */
  function restart(next: ShownRecord | undefined, values: Values, kept: Entries = {}): void {
    setOrigin({ base: next, start: values });
    form.reset({ ...entriesOf(values), ...kept });
  }

  function startNew(kept?: Entries): void {
    const now = editable.filter((field) => field.startsNow).map((field) => [field.name, presentFor(field)]);
    restart(undefined, { ...entity.defaults, ...Object.fromEntries(now), ...rememberedValues(entity), ...given }, kept);
  }

  function typedSince(earlier: Entries): Entries {
    return Object.fromEntries(
      Object.entries(form.getValues()).filter(([key, typed]) => !isSameTyped(typed, earlier[key])),
    );
  }

  // What only the browser knows comes after the first render, which the server may have done.
  const addBrowserDefaults = useEffectEvent(() => base || startNew(typedSince(untouched)));
  useEffect(() => void addBrowserDefaults(), []);

  // A newer version replaces the shown one, unless that would hide from the user that they are editing an old one.
  const follow = useEffectEvent(
    (newer: ShownRecord) => newer.version > (base?.version ?? 0) && restart(newer, newer.values),
  );
  useEffect(() => void (record && !unsaved && follow(record)), [record, unsaved]);

  async function send(from: ShownRecord | undefined, input: SaveInput, more: boolean): Promise<void> {
    const sent = { ...form.getValues() };
    setStatus({ saving: true });
    try {
      const body = { ...input, version: from?.version };
      const saved = await (options.save ? options.save(body) : sendRecord(entity.name, from?.id, body, through));
      rememberValues(entity, input.values);
      if (more) startNew();
      else restart(saved, saved.values, typedSince(sent));
      setStatus({ attention: more && editable[0] ? { field: editable[0].name } : undefined });
      options.onSaved?.(saved, more);
    } catch (error) {
      const current = newerRecord(error);
      if (!from || !current || current.version === from.version) return fail(errorBodyOf(error));
      const collides =
        changedFields(entity, from, current).length > 0 || (input.geometry !== undefined && hasMoved(from, current));
      return collides ? setStatus({ conflict: { base: from, current, mine: input } }) : send(current, input, more);
    }
  }

  function fail(failure: ErrorBody): void {
    const refused = editable.filter((field) => failure.fields?.[field.name]);
    for (const field of refused) form.setError(keyOf(field), { type: "server", message: failure.fields?.[field.name] });
    setStatus({ failure, attention: refused[0] && { field: refused[0].name } });
    options.onError?.(failure);
  }

  async function submit(more = false): Promise<void> {
    if (busy.current) return;
    busy.current = true;
    try {
      if (uploads.current.size > 0) setStatus({ saving: true });
      if ((await Promise.all(uploads.current)).some(Boolean)) return setStatus({});
      await form.handleSubmit(
        (valid) =>
          send(base, { ...extra, values: { ...(!base && unasked()), ...read(valid).values, ...extra?.values } }, more),
        (wrong) => setStatus({ attention: { field: editable.find((field) => wrong[keyOf(field)])?.name ?? "" } }),
      )();
    } finally {
      busy.current = false;
    }
  }

  const latest = useRef({ submit, unsaved });
  useLayoutEffect(() => void (latest.current = { submit, unsaved }));
  function settled(): typeof latest.current {
    const complain = settlePendingInput();
    return complain ? { submit: async () => complain(), unsaved: true } : latest.current;
  }

  /** Initial values of fields that have no control. */
  function unasked(): Values {
    const open = entity.fields.filter((field) => !editable.includes(field) && isEditable(field, undefined));
    return Object.fromEntries(Object.entries(given).filter(([name]) => open.some((field) => field.name === name)));
  }

  function change(field: FieldDescription, typed: Typed, seen = [field]): void {
    if (isSameTyped(typed, form.getValues(keyOf(field)))) return;
    form.setValue(keyOf(field), typed, { shouldValidate: keyOf(field) in errors });
    const dependents = editable.filter((other) => other.lookup?.cascade.includes(field.name) && !seen.includes(other));
    for (const other of dependents) change(other, other.multiple ? [] : "", [...seen, other]);
  }

  const parsed = editable.map((field) => [
    field.name,
    parseTyped(field, entries[keyOf(field)] ?? "", locale).value ?? null,
  ]);
  return {
    base,
    editable,
    values: { ...start, ...Object.fromEntries(parsed) },
    typedOf: (field) => entries[keyOf(field)] ?? "",
    errorOf: (field) => errors[keyOf(field)]?.message,
    change,
    awaitUpload(field, upload) {
      uploads.current.add(upload);
      setUploading(true);
      void upload.then((message) => {
        uploads.current.delete(upload);
        setUploading(uploads.current.size > 0);
        if (message) form.setError(keyOf(field), { type: "server", message });
      });
    },
    unsaved,
    saving: status.saving ?? false,
    failure: status.failure,
    attention: status.attention,
    conflict: status.conflict,
    submit: (more) => settled().submit(more),
    hasChanges: () => settled().unsaved,
    async resolve(kept) {
      const current = status.conflict?.current;
      if (!current) return;
      restart(current, current.values, entriesOf({ ...current.values, ...kept.values }));
      await send(current, kept, false);
    },
    dismissConflict: () => setStatus({}),
    discard() {
      restart(base, start);
      setStatus({});
    },
  };
}

/** Required fields that the layout may lack. Without a control for them, the record could not be saved. */
function neededFields(entity: EntityDescription, base: ShownRecord | undefined, start: Values): string[] {
  const needed = entity.fields.filter((field) => field.required && (base ? field.formOnly : start[field.name] == null));
  return needed.map((field) => field.name);
}
