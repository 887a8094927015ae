"use client";

import { KeyRound, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { FormDialog } from "@/components/ui/form-dialog";
import { refusalText, useSave } from "@/components/ui/use-save";
import { api } from "@/components/ui/api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTime, RelativeTime } from "@/components/ui/date-time";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { ApiToken } from "@/lib/directory/api-tokens";
import { ConfirmedButton } from "./confirmed-button";
import { SecretDialog } from "./secret-dialog";

const LIFETIMES = ["30", "90", "365"];

export function TokensCard({ userId, tokens }: { userId: string; tokens: ApiToken[] }): ReactNode {
  const t = useTranslations("users");
  const [creating, setCreating] = useState(false);
  const [secret, setSecret] = useState<string>();
  return (
    <>
      <Card
        flush
        title={t("tokens")}
        description={t("tokensHelp")}
        actions={
          <Button icon={<Plus />} onClick={() => setCreating(true)}>
            {t("createToken")}
          </Button>
        }
      >
        {tokens.length > 0 && (
          <ul className="divide-y">
            {tokens.map((token) => (
              <TokenRow key={token.id} userId={userId} token={token} />
            ))}
          </ul>
        )}
      </Card>
      {creating && <NewTokenDialog userId={userId} onCreated={setSecret} onClose={() => setCreating(false)} />}
      {secret && (
        <SecretDialog
          title={t("newToken")}
          description={t("newTokenHelp")}
          secret={secret}
          onClose={() => setSecret(undefined)}
        />
      )}
    </>
  );
}

function TokenRow({ userId, token }: { userId: string; token: ApiToken }): ReactNode {
  const t = useTranslations("users");
  const { id, createdAt, lastUsedAt, expiresAt, expired } = token;
  const name = token.label ?? t("unnamedToken");
  return (
    <li className="flex items-center gap-3 px-4 py-2.5">
      <KeyRound className="text-muted" />
      <div className="min-w-0 flex-1">
        <p className="font-medium wrap-anywhere">{name}</p>
        <p className="text-xs text-muted">
          {t.rich("createdOn", { time: () => <DateTime value={createdAt} format="date" /> })}
          {" · "}
          {lastUsedAt ? t.rich("usedAt", { time: () => <RelativeTime value={lastUsedAt} /> }) : t("neverUsed")}
          {expiresAt && <> · {t.rich("validUntil", { time: () => <DateTime value={expiresAt} format="date" /> })}</>}
        </p>
      </div>
      {expired && <Badge tone="warning">{t("expired")}</Badge>}
      <ConfirmedButton
        size="sm"
        label={t("revoke")}
        question={t("revokeQuestion", { name })}
        consequence={t("revokeConsequence")}
        success={t("revoked")}
        run={() => api(`/users/${userId}/tokens/${id}`, { method: "DELETE" })}
      />
    </li>
  );
}

function NewTokenDialog({
  userId,
  onCreated,
  onClose,
}: {
  userId: string;
  onCreated: (token: string) => void;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations("users");
  const [label, setLabel] = useState("");
  const [days, setDays] = useState("90");
  const save = useSave(
    () => api<{ token: string }>(`/users/${userId}/tokens`, { body: { label, expiresInDays: Number(days) || null } }),
    {
      onSaved: ({ token }) => void onCreated(token),
      onClose,
    },
  );
  const lifetimes = LIFETIMES.map((value) => ({ value, label: t("days", { days: Number(value) }) }));
  return (
    <FormDialog
      size="sm"
      title={t("createToken")}
      submitLabel={t("createToken")}
      onSubmit={save.run}
      pending={save.pending}
      error={refusalText(save.error)}
      onClose={onClose}
    >
      <Field label={t("tokenLabel")}>
        <Input maxLength={200} value={label} onChange={({ target }) => setLabel(target.value)} />
      </Field>
      <Field label={t("lifetime")}>
        <Select
          options={[...lifetimes, { value: "", label: t("untilRevoked") }]}
          value={days}
          onChange={({ target }) => setDays(target.value)}
        />
      </Field>
    </FormDialog>
  );
}
