import { Radio, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { FormDialog } from "../../core/forms/FormDialog";
import type { Scope } from "../queries";

export const ALL_SCOPES: Scope[] = ["this", "following", "all"];

interface ChoiceProps {
  scopes: Scope[];
  value: Scope;
  onChange: (scope: Scope) => void;
}

export function ScopeChoice({ scopes, value, onChange }: ChoiceProps) {
  const { t } = useTranslation("calendar");
  return (
    <Radio.Group label={t("scope.label")} value={value} onChange={(to) => onChange(to as Scope)}>
      <Stack gap={8} mt={6}>
        {scopes.map((scope) => (
          <Radio key={scope} value={scope} label={t(`scope.${scope}`)} />
        ))}
      </Stack>
    </Radio.Group>
  );
}

export interface ScopeQuestion {
  title: string;
  action: string;
  /** Null if the reader backs out. */
  answer: (scope: Scope | null) => void;
}

/** Asks how much of a series a move or a deletion is meant for. */
export function ScopeDialog({ title, action, answer }: ScopeQuestion) {
  const [scope, setScope] = useState<Scope>("this");
  return (
    <FormDialog
      title={title}
      action={action}
      size="sm"
      pending={false}
      onClose={() => answer(null)}
      onSubmit={(submission) => {
        submission.preventDefault();
        answer(scope);
      }}
    >
      <ScopeChoice scopes={ALL_SCOPES} value={scope} onChange={setScope} />
    </FormDialog>
  );
}
