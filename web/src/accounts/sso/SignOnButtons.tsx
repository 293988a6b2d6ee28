import { Button } from "@mantine/core";
import { KeyRound } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useSite } from "../../core/session/useSession";
import { useMethodName, useSingleSignOn } from "./useSingleSignOn";

export default function SignOnButtons({ next }: { next: string }) {
  const { t } = useTranslation("sso");
  const { sso_methods, password_sign_in } = useSite();
  const nameOf = useMethodName();
  const signOn = useSingleSignOn();
  return (
    <>
      {sso_methods.map((method) => (
        <Button
          key={method}
          variant={password_sign_in ? "default" : "filled"}
          leftSection={<KeyRound size={16} />}
          loading={signOn.isPending && signOn.variables.method === method}
          onClick={() => signOn.mutate({ method, next })}
        >
          {t("continueWith", { name: nameOf(method) })}
        </Button>
      ))}
    </>
  );
}
