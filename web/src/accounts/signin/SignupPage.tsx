import { Anchor, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, Redirect } from "wouter";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { CardPage } from "../../core/layout/CardPage";
import { loginPath } from "../../core/session/paths";
import { reloadSession, useSession } from "../../core/session/useSession";
import { SignupForm } from "./SignupForm";
import { useSignInOptions } from "./useSignInOptions";

async function signUp(details: Schemas["SignUp"]) {
  await api.POST("/auth/signup", { body: details });
  await reloadSession();
}

export default function SignupPage() {
  const { t } = useTranslation(["signin", "common"]);
  const me = useSession();
  const { next, signup } = useSignInOptions();
  if (me) return <Redirect href={next} replace />;
  if (!signup) return <Redirect href={loginPath(next)} replace />;

  const footer = (
    <Text c="dimmed">
      {t("signup.haveAccount")}{" "}
      <Anchor component={Link} href={loginPath(next)} underline="always">
        {t("common:signIn")}
      </Anchor>
    </Text>
  );
  return (
    <CardPage title={t("signup.title")} description={t("tagline")} footer={footer}>
      <SignupForm action={t("signup.action")} signUp={signUp} />
    </CardPage>
  );
}
