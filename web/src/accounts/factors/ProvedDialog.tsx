import { useForm } from "@mantine/form";
import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { useMe, useSite } from "../../core/session/useSession";
import { Proof } from "../account/Proof";
import { ACCOUNT_KEYS, type AccountProps } from "../account/queries";
import { CodeField } from "./CodeField";
import { useIsFresh } from "./queries";

interface Props<Result> extends AccountProps {
  title: string;
  action: string;
  run: (proof: { current_password: string; code: string }) => Promise<Result>;
  onSuccess: (result: Result) => void;
  onClose: () => void;
  children: ReactNode;
}

/** A change to a second factor. It asks for what signing in takes, unless that was just given. */
export function ProvedDialog<Result>({
  account,
  run,
  onSuccess,
  children,
  ...dialog
}: Props<Result>) {
  const { t } = useTranslation("factors");
  const queryClient = useQueryClient();
  const { totp } = useMe();
  const hasPassword = useSite().password_sign_in && account.has_password;
  const asks = useIsFresh(account) === false;
  const form = useForm({ initialValues: { current_password: "", code: "" } });
  const change = useAction({
    run,
    refresh: ACCOUNT_KEYS,
    onSuccess,
    onError(error) {
      showError(error, form);
      // The sign-in may have grown old while this was open.
      void queryClient.invalidateQueries({ queryKey: ["fresh"] });
    },
  });
  return (
    <FormDialog
      {...dialog}
      pending={change.isPending}
      onSubmit={form.onSubmit((proof) => change.mutate(proof))}
    >
      {children}
      {asks && (hasPassword || !totp) && (
        <Proof account={account} required autoFocus {...form.getInputProps("current_password")} />
      )}
      {asks && totp && (
        <CodeField
          label={t("codes.label")}
          description={t("codes.orRecovery")}
          digitsOnly={false}
          withAsterisk
          {...form.getInputProps("code")}
        />
      )}
    </FormDialog>
  );
}
