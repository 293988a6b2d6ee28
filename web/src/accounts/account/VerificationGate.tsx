import { Button, Group } from "@mantine/core";
import { MailCheck } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { reloadSession, useMe } from "../../core/session/useSession";
import { Empty } from "../../core/ui/states";
import { useResendVerification } from "../recovery/queries";

export default function VerificationGate() {
  const { t } = useTranslation("account");
  const { email } = useMe();
  const resend = useResendVerification();
  const actions = (
    <Group gap="xs" justify="center">
      <Button onClick={reloadSession}>{t("gate.verified")}</Button>
      <Button variant="default" loading={resend.isPending} onClick={() => resend.mutate()}>
        {t("gate.resend")}
      </Button>
    </Group>
  );
  return (
    <Page title={t("gate.verify")} width="full">
      <Empty icon={MailCheck} title={t("gate.sentTo", { email })} action={actions}>
        {t("gate.verifyText")}
      </Empty>
    </Page>
  );
}
