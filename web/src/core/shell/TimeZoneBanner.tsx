import { Button } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { useMe } from "../session/useSession";
import { browserZone } from "../time/dates";
import { Banner } from "./Banner";

/** An account that someone else made starts in UTC, where every time would look wrong. */
export default function TimeZoneBanner() {
  const { t } = useTranslation();
  const [kept, setKept] = useLocalStorage({
    key: `weschedule.keepsUtc.${useMe().oid}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const adopt = useAction({
    run: () => api.PUT("/users", { body: { time_zone: browserZone } }),
    refresh: [["me"]],
  });
  if (kept) return null;
  return (
    <Banner>
      {t("zone.notice")}
      <Button size="compact-sm" loading={adopt.isPending} onClick={() => adopt.mutate()}>
        {t("zone.adopt", { zone: browserZone.replaceAll("_", " ") })}
      </Button>
      <Button size="compact-sm" variant="default" onClick={() => setKept(true)}>
        {t("zone.keep")}
      </Button>
    </Banner>
  );
}
