import { Button } from "@mantine/core";
import { ShieldCheck } from "lucide-react";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { Page } from "../../core/layout/Page";
import { Empty } from "../../core/ui/states";
import { OwnAccount } from "../account/OwnAccount";
import { CodesSetup } from "./CodesSetup";
import { gate } from "./gate";

export default function CodesGate() {
  const { t } = useTranslation("factors");
  const [settingUp, setSettingUp] = useState(false);
  useEffect(() => {
    gate.isShown = true;
    return () => {
      gate.isShown = false;
    };
  }, []);
  const begin = <Button onClick={() => setSettingUp(true)}>{t("codes.setUp")}</Button>;
  return (
    <Page title={t("codes.title")} width="full">
      <Empty icon={ShieldCheck} title={t("gate.title")} action={begin}>
        {t("gate.text")}
      </Empty>
      {settingUp && (
        <OwnAccount>
          {(account) => (
            <CodesSetup
              account={account}
              onCancel={() => setSettingUp(false)}
              onDone={() => location.reload()}
            />
          )}
        </OwnAccount>
      )}
    </Page>
  );
}
