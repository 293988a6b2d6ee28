import { Button, Group } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { BellRing } from "lucide-react";
import { useTranslation } from "react-i18next";
import { rememberedDevice } from "../../core/install/device";
import { Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { obstacle } from "./subscription";
import { useTurnOn } from "./usePush";

/** Shown until it is answered. The browser's own question comes only after a click. */
export default function PushOffer() {
  const { t } = useTranslation("notifications");
  const [declined, setDeclined] = useLocalStorage({
    key: `weschedule.declinedPush.${useMe().oid}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const turnOn = useTurnOn();
  const inTheWay = obstacle();
  if (declined || rememberedDevice() || (inTheWay && inTheWay !== "install")) return null;
  return (
    <Section title={t("push.offer")} description={t(inTheWay ? "push.install" : "push.why")}>
      <Group gap="xs">
        {!inTheWay && (
          <Button
            size="xs"
            leftSection={<BellRing size={15} />}
            loading={turnOn.pending}
            onClick={turnOn.start}
          >
            {t("push.turnOn")}
          </Button>
        )}
        <Button size="xs" variant="default" onClick={() => setDeclined(true)}>
          {t("push.decline")}
        </Button>
      </Group>
    </Section>
  );
}
