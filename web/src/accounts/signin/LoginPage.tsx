import { Anchor, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { CardPage } from "../../core/layout/CardPage";
import { Slot } from "../../core/plugins/Slot";
import { loginPath } from "../../core/session/paths";
import { useSession, useSite } from "../../core/session/useSession";
import { FirstAdminNotice } from "./FirstAdminNotice";
import { LoginForm } from "./LoginForm";
import { useSignInOptions } from "./useSignInOptions";

export default function LoginPage() {
  const { t } = useTranslation("signin");
  const me = useSession();
  const site = useSite();
  const { next, password, signup } = useSignInOptions();
  if (me) return <Redirect href={next} replace />;

  const footer = (
    <>
      {signup && (
        <Text c="dimmed">
          {t("login.noAccount")}{" "}
          <Anchor component={Link} href={loginPath(next, "/signup")} underline="always">
            {t("signup.action")}
          </Anchor>
        </Text>
      )}
      {!site.has_admin && <FirstAdminNotice />}
    </>
  );
  return (
    <CardPage title={t("login.title")} description={t("tagline")} footer={footer}>
      {password && <LoginForm />}
      <Slot name="login.extras" props={{ next }} />
    </CardPage>
  );
}
