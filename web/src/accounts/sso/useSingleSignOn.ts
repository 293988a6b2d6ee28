import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { useSite } from "../../core/session/useSession";
import { browserZone } from "../../core/time/dates";
import { useRemember } from "../signin/useRemember";

export type Method = Schemas["SsoMethod"];

/** Sends the browser to the provider. */
export function useSingleSignOn() {
  const { remember } = useRemember();
  const preferences = { language: useSite().suggested_language, time_zone: browserZone, remember };
  return useAction({
    run: (start: Schemas["SsoStart"]) =>
      body(api.POST("/auth/sso", { body: { ...preferences, ...start } })),
    onSuccess: ({ url }) => location.assign(url),
  });
}

/** What people know a method by. The site's own name for it goes to the first. */
export function useMethodName() {
  const { t } = useTranslation("sso");
  const { sso_name, sso_methods } = useSite();
  return (method: Method) => (method === sso_methods[0] && sso_name) || t(`methods.${method}`);
}
