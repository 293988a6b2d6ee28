import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { api, body } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import { showError, useAction } from "../../core/api/useAction";
import { CardPage } from "../../core/layout/CardPage";
import { reloadSession } from "../../core/session/useSession";
import { useLinkToken } from "./queries";

/** It takes a click, because mail scanners open links, and would verify a stranger's account. */
export default function VerifyPage() {
  const { t } = useTranslation("recovery");
  const token = useLinkToken();
  const verify = useAction({
    run: () => body(api.POST("/auth/email-verification/confirm", { body: { token } })),
    onSuccess: reloadSession,
    onError: (error) => hasStatus(error, 404) || showError(error),
  });
  const onward = (
    <Button component={Link} href="/">
      {t("verify.onward")}
    </Button>
  );
  if (verify.data) {
    return (
      <CardPage title={t("verify.done")} description={t("verify.doneText", verify.data)}>
        {onward}
      </CardPage>
    );
  }
  if (!token || hasStatus(verify.error, 404)) {
    return (
      <CardPage title={t("dead")} description={t("verify.deadText")}>
        {onward}
      </CardPage>
    );
  }
  return (
    <CardPage title={t("verify.title")} description={t("verify.text")}>
      <Button loading={verify.isPending} onClick={() => verify.mutate()}>
        {t("verify.action")}
      </Button>
    </CardPage>
  );
}
