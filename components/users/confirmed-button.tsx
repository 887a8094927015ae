"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { useSave } from "@/components/ui/use-save";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Notice } from "@/components/ui/notice";

interface ConfirmedButtonProps extends Omit<ComponentProps<typeof Button>, "children"> {
  label: string;
  question: string;
  consequence: string;
  success: string;
  run: () => Promise<unknown>;
}

/** A button that takes access away, after asking. */
export function ConfirmedButton({
  label,
  question,
  consequence,
  success,
  run,
  ...button
}: ConfirmedButtonProps): ReactNode {
  const [asking, setAsking] = useState(false);
  const save = useSave(run, { success, onClose: () => setAsking(false) });
  return (
    <>
      <Button
        {...button}
        onClick={() => {
          save.reset();
          setAsking(true);
        }}
      >
        {label}
      </Button>
      <ConfirmDialog
        danger
        open={asking}
        title={question}
        description={consequence}
        confirmLabel={label}
        pending={save.pending}
        onConfirm={save.run}
        onClose={() => setAsking(false)}
      >
        {save.error && <Notice tone="danger">{save.error.message}</Notice>}
      </ConfirmDialog>
    </>
  );
}
