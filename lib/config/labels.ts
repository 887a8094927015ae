import { z } from "zod";
import { type Locale, LOCALES } from "@/lib/i18n/message";
import { isPlainObject } from "./document";
import { defineSection, readSection } from "./section";
import { textShape } from "./shapes";

/** Translations of the labels written in configuration, by language and then by the label as written. */
export const labelsSection = defineSection("labels", z.partialRecord(z.enum(LOCALES), z.record(z.string(), textShape)));

const LABEL_KEYS = new Set(["label", "singular", "description", "help", "placeholder", "message", "text"]);

export function translateLabel(label: string, locale: Locale): string {
  const labels = readSection(labelsSection)[locale];
  return labels && Object.hasOwn(labels, label) ? (labels[label] ?? label) : label;
}

/** A copy of plain data with every label, description and help text in the given language. */
export function translateLabels<T>(value: T, locale: Locale): T {
  if (Array.isArray(value)) return value.map((item) => translateLabels(item, locale)) as T;
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    typeof item === "string" && LABEL_KEYS.has(key) ? translateLabel(item, locale) : translateLabels(item, locale),
  ]);
  return Object.fromEntries(entries) as T;
}
