"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useMemo } from "react";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { ImportOptions } from "@/lib/transfer/import-options";
import type { Preview } from "@/lib/transfer/views";
import { withoutFlags } from "./without-flags";

type Setting = Preview["settings"][number];

interface ReadingProps {
  /** Absent when the file could not be read at all. */
  preview: Preview | undefined;
  options: ImportOptions;
  onChange: (changes: Partial<ImportOptions>) => void;
}

const ENCODINGS = "utf-8 utf-16le windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 iso-8859-15 macintosh cp850 shift_jis gb18030 big5 euc-kr"; // prettier-ignore
const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", bar: "|" };
const WHEN_UNREADABLE: Setting[] = ["headerRow", "encoding", "delimiter"];
/** These change what the columns are called. */
const RESHAPING: Setting[] = ["sheet", ...WHEN_UNREADABLE];

/** The options that make a difference to how this file is read. An open question shows on its control. */
export function ReadingCard({ preview, options, onChange }: ReadingProps): ReactNode {
  const t = useTranslations("import");
  const zones = useMemo(
    () => [...new Set([options.timeZone ?? "UTC", "UTC", ...Intl.supportedValuesOf("timeZone")])],
    [options.timeZone],
  );
  const plain = (values: string[]): { value: string; label: string }[] =>
    values.map((value) => ({ value, label: value }));
  const choices: Partial<Record<Setting, { value: string; label: string }[]>> = {
    sheet: plain(preview?.sheets ?? []),
    encoding: plain(ENCODINGS.split(" ")),
    delimiter: Object.entries(DELIMITERS).map(([name, value]) => ({ value, label: t(`delimiters.${name}`) })),
    dateOrder: ["dmy", "mdy"].map((value) => ({ value, label: t(`dateOrders.${value}`) })),
    decimal: ["point", "comma"].map((value) => ({ value, label: t(`decimals.${value}`) })),
    timeZone: plain(zones),
  };
  const settings = preview?.settings ?? WHEN_UNREADABLE;
  if (settings.length === 0) return null;

  function change(setting: Setting, value: string | number): void {
    onChange({ [setting]: value || undefined, ...(RESHAPING.includes(setting) && { map: undefined }) });
  }

  return (
    <Card title={t("reading")}>
      <div className="grid gap-4 @md:grid-cols-2 @4xl:grid-cols-4">
        {settings.map((setting) => {
          const question = preview?.questions.find(({ option }) => option === setting);
          return (
            <Field key={setting} label={t(`settings.${setting}`)} error={question && withoutFlags(question.message)}>
              {choices[setting] ? (
                <Select
                  value={options[setting] ?? ""}
                  options={choices[setting]}
                  placeholder={setting === "timeZone" ? undefined : t(question ? "choose" : "automatic")}
                  onChange={(event) => change(setting, event.target.value)}
                />
              ) : (
                <Input
                  inputMode="numeric"
                  maxLength={6}
                  value={options[setting] ?? ""}
                  placeholder={t("automatic")}
                  onChange={(event) => change(setting, Number(event.target.value.replace(/\D/g, "")))}
                />
              )}
            </Field>
          );
        })}
      </div>
    </Card>
  );
}
