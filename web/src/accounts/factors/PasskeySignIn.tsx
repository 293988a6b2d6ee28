import { Button, Text } from "@mantine/core";
import {
  type AuthenticationResponseJSON,
  browserSupportsWebAuthnAutofill,
  WebAuthnAbortService,
} from "@simplewebauthn/browser";
import { useMutation } from "@tanstack/react-query";
import { Fingerprint } from "lucide-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { reloadSession } from "../../core/session/useSession";
import { Refusal } from "../signin/Refusal";
import { useRemember } from "../signin/useRemember";
import { choosePasskey, useWhyNoPasskeys } from "./passkeys";

// A challenge lasts ten minutes.
const RENEWAL_MS = 9 * 60_000;

/** Offers the browser's passkeys in the username field, for as long as `active` holds. */
function usePasskeyAutofill(active: boolean, onChosen: (one: AuthenticationResponseJSON) => void) {
  useEffect(() => {
    if (!active) return;
    const leaving = new AbortController();
    async function offer() {
      if (!(await browserSupportsWebAuthnAutofill())) return;
      // Nobody asked for this, so nobody is told if it fails.
      const chosen = await choosePasskey("field", leaving.signal).catch(() => null);
      if (chosen) onChosen(chosen);
    }
    void offer();
    const renewal = setInterval(offer, RENEWAL_MS);
    return () => {
      clearInterval(renewal);
      leaving.abort();
      WebAuthnAbortService.cancelCeremony();
    };
  }, [active, onChosen]);
}

export default function PasskeySignIn() {
  const { t } = useTranslation("factors");
  const whyNot = useWhyNoPasskeys();
  const { remember } = useRemember();
  const signIn = useMutation({
    async mutationFn(chosen?: AuthenticationResponseJSON) {
      const credential = chosen ?? (await choosePasskey("dialog"));
      if (!credential) return false;
      await api.POST("/auth/passkey", { body: { credential: { ...credential }, remember } });
      await reloadSession();
      return true;
    },
  });
  usePasskeyAutofill(!whyNot && !signIn.isPending && !signIn.isError, signIn.mutate);
  const note = whyNot ?? (signIn.data === false && t("passkeys.noneChosen"));
  return (
    <>
      <Refusal error={signIn.error} />
      <Button
        variant="default"
        leftSection={<Fingerprint size={16} />}
        disabled={!!whyNot}
        loading={signIn.isPending}
        onClick={() => signIn.mutate(undefined)}
      >
        {t("passkeys.signIn")}
      </Button>
      {note && (
        <Text role="status" c="dimmed" size="xs" ta="center" mt={-6}>
          {note}
        </Text>
      )}
    </>
  );
}
