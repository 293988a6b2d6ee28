import { useSlot } from "../../core/plugins/registry";
import { returnPath } from "../../core/session/paths";

/** What this site offers a visitor, and where they go once signed in. */
export function useSignInOptions() {
  const hidden = useSlot("login.hide", {}).map(({ part }) => part);
  const password = !hidden.includes("password");
  return { next: returnPath(), password, signup: password && !hidden.includes("signup") };
}
