import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { SignupForm } from "../../accounts/signin/SignupForm";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { reloadSession } from "../../core/session/useSession";
import { landing } from "./landing";

export function JoinSignupForm({ token, invited }: { token: string; invited: string | null }) {
  const { t } = useTranslation("invitations");
  const [, navigate] = useLocation();

  async function signUp(details: Schemas["SignUp"]) {
    const joined = await body(api.POST("/join/signup", { body: { ...details, token } }));
    await reloadSession();
    navigate(landing(joined), { replace: true });
  }

  return <SignupForm action={t("join.signUp")} email={invited} signUp={signUp} />;
}
