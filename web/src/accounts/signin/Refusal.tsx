import { Alert } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ApiError, messageOf } from "../../core/api/errors";

const WORDED = [
  "wrong_credentials",
  "wrong_code",
  "passkey_refused",
  "suspended",
  "sso_expired",
] as const;

/** Why a sign-in failed, in the reader's language where it is an everyday reason. */
export function Refusal({ error }: { error: Error | null }) {
  const { t } = useTranslation("signin");
  if (!error) return null;
  const reason = WORDED.find((code) => error instanceof ApiError && error.code === code);
  return (
    <Alert color="red" p="xs">
      {reason ? t(`refusals.${reason}`) : messageOf(error)}
    </Alert>
  );
}
