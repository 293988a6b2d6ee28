import { Anchor, Divider, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { api } from "../../core/api/client";
import { CardPage } from "../../core/layout/CardPage";
import { Slot } from "../../core/plugins/Slot";
import { loginPath } from "../../core/session/paths";
import { useSession, useSite } from "../../core/session/useSession";
import { CodeStep } from "./CodeStep";
import { FirstAdminNotice } from "./FirstAdminNotice";
import { type Credentials, LoginForm } from "./LoginForm";
import { RememberBox } from "./RememberBox";
import { useSignInOptions } from "./useSignInOptions";

export default function LoginPage() {
  const { t } = useTranslation("signin");
  const me = useSession();
  const site = useSite();
  const { next, password, signup } = useSignInOptions();
  const [awaitingCode, setAwaitingCode] = useState<Credentials>();
  if (me) return <Redirect href={next} replace />;
  if (awaitingCode) {
    return (
      <CodeStep
        signIn={(code) => api.POST("/auth/login", { body: { ...awaitingCode, code } })}
        onBack={() => setAwaitingCode(undefined)}
      />
    );
  }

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
      {!site.has_admin && !next.startsWith("/first-admin") && <FirstAdminNotice />}
    </>
  );
  return (
    <CardPage title={t("login.title")} description={t("tagline")} footer={footer}>
      {password ? (
        <>
          <LoginForm onCodeNeeded={setAwaitingCode} />
          <Divider label={t("or")} />
        </>
      ) : (
        <RememberBox />
      )}
      <Slot name="login.extras" props={{ next }} />
    </CardPage>
  );
}
