import {
  browserSupportsWebAuthn,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  startAuthentication,
  startRegistration,
} from "@simplewebauthn/browser";
import i18next from "i18next";
import { useTranslation } from "react-i18next";
import { api, body } from "../../core/api/client";
import { ApiError } from "../../core/api/errors";
import type { Schemas } from "../../core/api/types";
import { useSite } from "../../core/session/useSession";
import { type Account, ofAccount } from "../account/queries";

/** Why passkeys cannot be used on this page. Null if they can. */
export function useWhyNoPasskeys(): string | null {
  const { t } = useTranslation("factors");
  const origin = useSite().passkey_origin;
  if (origin === null) {
    const isThisMachine = ["127.0.0.1", "[::1]"].includes(location.hostname);
    const byName = location.origin.replace(location.hostname, "localhost");
    return isThisMachine ? t("passkeys.elsewhere", { origin: byName }) : t("passkeys.noHostName");
  }
  if (origin !== location.origin) return t("passkeys.elsewhere", { origin });
  if (!isSecureContext) return t("passkeys.noHttps");
  return browserSupportsWebAuthn() ? null : t("passkeys.noSupport");
}

export async function addPasskey(account: Account, name: string, proof: Schemas["FactorProof"]) {
  const params = ofAccount(account);
  const { options } = await body(
    api.POST("/accounts/{username}/passkeys/options", { params, body: proof }),
  );
  const optionsJSON = options as unknown as PublicKeyCredentialCreationOptionsJSON;
  const credential = await startRegistration({ optionsJSON }).catch((error: Error) => {
    const reason = error.name === "InvalidStateError" ? "alreadyHere" : "notMade";
    throw new ApiError(0, { message: i18next.t(`factors:passkeys.${reason}`) });
  });
  await api.POST("/accounts/{username}/passkeys", {
    params,
    body: { name, credential: { ...credential } },
  });
}

/**
 * Has the browser offer its passkeys: in a dialog, or among the username field's suggestions.
 * Null if none was chosen. A browser does not say why, so that a site cannot learn what it holds.
 */
export async function choosePasskey(where: "dialog" | "field", signal?: AbortSignal) {
  const { options } = await body(api.POST("/auth/passkey/options", { signal }));
  const optionsJSON = options as unknown as PublicKeyCredentialRequestOptionsJSON;
  return startAuthentication({ optionsJSON, useBrowserAutofill: where === "field" }).catch(
    () => null,
  );
}
