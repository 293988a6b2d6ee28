import { useLocation } from "wouter";
import { api } from "../../core/api/client";
import { loginPath, returnPath } from "../../core/session/paths";
import { CodeStep } from "../signin/CodeStep";

/** Where the provider's answer leads when the account has one-time codes. */
export default function CodePage() {
  const [, navigate] = useLocation();
  const next = returnPath();
  async function signIn(code: string) {
    await api.POST("/auth/sso/code", { body: { code } });
    // Whoever signs in again already has a session, so its presence says nothing here.
    location.replace(next);
  }
  return <CodeStep signIn={signIn} onBack={() => navigate(loginPath(next))} />;
}
