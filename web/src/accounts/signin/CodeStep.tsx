import { Anchor, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { CardForm } from "../../core/forms/CardForm";
import { CardPage } from "../../core/layout/CardPage";
import { reloadSession } from "../../core/session/useSession";
import { CodeField } from "../factors/CodeField";
import { Refusal } from "./Refusal";

interface Props {
  signIn: (code: string) => Promise<unknown>;
  onBack: () => void;
}

/** The second step of a sign-in, after a password or a provider. */
export function CodeStep({ signIn, onBack }: Props) {
  const { t } = useTranslation(["signin", "common"]);
  const [code, setCode] = useState("");
  const [recovering, setRecovering] = useState(false);
  const kind = recovering ? "recovery" : "app";
  const verify = useMutation({
    mutationFn: (given: string) => signIn(given),
    onSuccess: reloadSession,
    // Six digits are quicker to type again than to mend.
    onError: () => recovering || setCode(""),
  });
  const submit = (given: string) => verify.isPending || verify.mutate(given);

  function switchKind() {
    setRecovering(!recovering);
    setCode("");
    verify.reset();
  }

  const footer = (
    <Anchor component="button" underline="always" onClick={onBack}>
      {t("code.back")}
    </Anchor>
  );
  return (
    <CardPage title={t(`code.${kind}.title`)} description={t(`code.${kind}.text`)} footer={footer}>
      <CardForm
        action={t("common:signIn")}
        pending={verify.isPending}
        onSubmit={(event) => {
          event.preventDefault();
          submit(code);
        }}
      >
        <Refusal error={verify.error} />
        <CodeField
          key={kind}
          label={t(`code.${kind}.label`)}
          digitsOnly={!recovering}
          autoFocus
          value={code}
          onChange={setCode}
          onComplete={submit}
        />
      </CardForm>
      <Anchor component="button" size="sm" mx="auto" onClick={switchKind}>
        {t(`code.${kind}.other`)}
      </Anchor>
      {recovering && (
        <Text c="dimmed" size="sm" ta="center">
          {t("code.lost")}
        </Text>
      )}
    </CardPage>
  );
}
