import { useSearch } from "wouter";
import { useSlot } from "../plugins/registry";
import { returnPath } from "../session/paths";

/** What this site offers a visitor, and where they go once signed in. */
export function useSignInOptions() {
  const search = useSearch();
  const hidden = useSlot("login.hide", {}).map(({ part }) => part);
  const next = returnPath(search && location.search);
  const password = !hidden.includes("password");
  return {
    next,
    /** Carries `next` between the sign-in and sign-up pages. */
    query: next === "/" ? "" : `?${new URLSearchParams({ next })}`,
    password,
    signup: password && !hidden.includes("signup"),
  };
}
