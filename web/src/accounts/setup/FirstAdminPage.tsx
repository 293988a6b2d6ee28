import { Anchor, Button, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { api } from "../../core/api/client";
import { hasStatus } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { CardPage } from "../../core/layout/CardPage";
import { loginPath } from "../../core/session/paths";
import { reloadSession, useSession, useSite } from "../../core/session/useSession";
import { Loaded } from "../../core/ui/states";
import { useLinkToken } from "../recovery/queries";
import { SignupForm } from "../signin/SignupForm";
import { SETUP_PATH, useLinkCheck } from "./queries";

export default function FirstAdminPage() {
  const { t } = useTranslation(["setup", "common"]);
  const me = useSession();
  const site = useSite();
  const token = useLinkToken();
  const check = useLinkCheck(token);
  const claim = useAction({
    run: () => api.POST("/first-admin/claim", { body: { token } }).then(reloadSession),
  });
  async function signUp(details: Schemas["SignUp"]) {
    await api.POST("/first-admin/signup", { body: { ...details, token } });
    await reloadSession();
  }

  if (me?.admin) return <Redirect href={SETUP_PATH} replace />;
  if (!token || hasStatus(check.error, 400, 404)) {
    const why = site.has_admin ? "taken" : "dead";
    return (
      <CardPage title={t(`link.${why}`)} description={t(`link.${why}Text`)}>
        <Button component={Link} href="/">
          {t(me ? "link.home" : "common:signIn")}
        </Button>
      </CardPage>
    );
  }
  if (me) {
    return (
      <CardPage title={t("link.title")} description={t("link.claimText", me)}>
        <Button loading={claim.isPending} onClick={() => claim.mutate()}>
          {t("link.claim")}
        </Button>
      </CardPage>
    );
  }
  const footer = (
    <Text c="dimmed">
      {t("link.haveAccount")}{" "}
      <Anchor component={Link} href={loginPath()} underline="always">
        {t("common:signIn")}
      </Anchor>
    </Text>
  );
  if (!site.password_sign_in) {
    return <CardPage title={t("link.title")} description={t("link.ssoText")} footer={footer} />;
  }
  return (
    <CardPage title={t("link.title")} description={t("link.text")} footer={footer}>
      <Loaded query={check}>
        {() => <SignupForm action={t("link.action")} signUp={signUp} />}
      </Loaded>
    </CardPage>
  );
}
