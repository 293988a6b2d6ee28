import { Button, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { useResendVerification } from "./queries";

export default function VerifyBanner() {
  const { t } = useTranslation("recovery");
  const { email } = useMe();
  const resend = useResendVerification();
  return (
    <Group
      role="note"
      justify="center"
      gap="xs"
      px="md"
      py={6}
      bg="var(--mantine-primary-color-light)"
    >
      <Text size="sm" style={{ overflowWrap: "anywhere" }}>
        {t("verify.banner", { email })}
      </Text>
      <Button
        size="compact-sm"
        variant="default"
        loading={resend.isPending}
        onClick={() => resend.mutate()}
      >
        {t("verify.resend")}
      </Button>
    </Group>
  );
}
