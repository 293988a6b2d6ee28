import { Anchor, Code, Group, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { QRCodeSVG } from "qrcode.react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { CopyButton } from "../../core/ui/CopyButton";
import { Proof } from "../account/Proof";
import { ACCOUNT_KEYS, type AccountProps, ofAccount } from "../account/queries";
import { CodeField } from "./CodeField";
import classes from "./factors.module.css";
import { RecoveryCodes } from "./RecoveryCodes";

type Setup = Schemas["TotpSetupView"];

interface StepProps<Result> extends AccountProps {
  onNext: (result: Result) => void;
  onCancel: () => void;
}

function PasswordStep({ account, onNext, onCancel }: StepProps<Setup>) {
  const { t } = useTranslation("factors");
  const form = useForm({ initialValues: { current_password: "" } });
  const begin = useAction({
    run: (proof: typeof form.values) =>
      body(api.POST("/accounts/{username}/totp", { params: ofAccount(account), body: proof })),
    form,
    onSuccess: onNext,
  });
  return (
    <FormDialog
      title={t("codes.setUp")}
      action={t("continue")}
      pending={begin.isPending}
      onSubmit={form.onSubmit((proof) => begin.mutate(proof))}
      onClose={onCancel}
    >
      <Text>{t("setup.need")}</Text>
      <Proof
        account={account}
        required
        data-autofocus
        {...form.getInputProps("current_password")}
      />
    </FormDialog>
  );
}

function ScanStep({ account, setup, onNext, onCancel }: StepProps<string[]> & { setup: Setup }) {
  const { t } = useTranslation("factors");
  const form = useForm({ initialValues: { code: "" } });
  const params = ofAccount(account);
  const confirm = useAction({
    run: (code: string) =>
      body(api.POST("/accounts/{username}/totp/confirm", { params, body: { code } })),
    refresh: ACCOUNT_KEYS,
    onSuccess: ({ recovery_codes }) => onNext(recovery_codes),
    onError(error) {
      if (!(error instanceof ApiError && error.code === "wrong_code"))
        return showError(error, form);
      form.reset();
      form.setFieldError("code", t("setup.wrong"));
    },
  });
  const submit = (code: string) => confirm.isPending || confirm.mutate(code);
  return (
    <FormDialog
      title={t("codes.setUp")}
      action={t("setup.switchOn")}
      pending={confirm.isPending}
      onSubmit={form.onSubmit(({ code }) => void submit(code))}
      onClose={onCancel}
    >
      <Text>{t("setup.scan")}</Text>
      <QRCodeSVG
        value={setup.uri}
        size={184}
        marginSize={4}
        title={t("setup.qr")}
        className={classes.qr}
      />
      <Anchor href={setup.uri} hiddenFrom="sm" ta="center">
        {t("setup.open")}
      </Anchor>
      <Text size="sm" c="dimmed">
        {t("setup.byHand")}
      </Text>
      <Group gap="xs" wrap="nowrap">
        <Code flex={1} py={6} ta="center">
          {setup.secret.replace(/.{4}(?!$)/g, "$& ")}
        </Code>
        <CopyButton value={setup.secret} size="xs" variant="default" flex="none" />
      </Group>
      <CodeField
        label={t("setup.enter")}
        digitsOnly
        data-autofocus
        onComplete={submit}
        {...form.getInputProps("code")}
      />
    </FormDialog>
  );
}

interface Props extends AccountProps {
  onCancel: () => void;
  onDone: () => void;
}

/** The three steps: the password, the app, the recovery codes. */
export function CodesSetup({ onDone, ...step }: Props) {
  const [setup, setSetup] = useState<Setup>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onDone={onDone} />;
  if (setup) return <ScanStep {...step} setup={setup} onNext={setCodes} />;
  return <PasswordStep {...step} onNext={setSetup} />;
}
