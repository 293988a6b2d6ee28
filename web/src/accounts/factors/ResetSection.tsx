import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { confirm } from "../../core/ui/confirm";
import { Guarded } from "../../core/ui/Guarded";
import { ACCOUNT_KEYS, type AccountProps, ofAccount } from "../account/queries";
import { useSecondFactors } from "./queries";

/** Someone else's second factors, for a site admin. */
export function ResetSection({ account }: AccountProps) {
  const { t } = useTranslation("factors");
  const { name } = account;
  const { data } = useSecondFactors(account);
  const reset = useAction({
    run: () => api.DELETE("/accounts/{username}/second-factors", { params: ofAccount(account) }),
    refresh: ACCOUNT_KEYS,
    success: t("reset.done", { name }),
  });

  async function askToReset() {
    const question = { title: t("reset.question", { name }), message: t("reset.text") };
    if (await confirm({ ...question, action: t("reset.action"), danger: true })) reset.mutate();
  }

  const action = (
    <Guarded reason={data && !data.totp && data.passkeys === 0 && t("reset.nothing")}>
      <Button size="xs" variant="default" loading={reset.isPending} onClick={askToReset}>
        {t("reset.action")}
      </Button>
    </Guarded>
  );
  const state =
    data &&
    `${t(data.totp ? "reset.codesOn" : "reset.codesOff")} · ${t("reset.passkeys", { count: data.passkeys })}`;
  return <Section title={t("reset.title")} description={state} actions={action} />;
}
