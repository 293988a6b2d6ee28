import { Anchor } from "@mantine/core";
import { Mail } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Row, Rows, Section } from "../../core/layout/Section";
import { Loaded } from "../../core/ui/states";
import { TestButton, TestResult } from "../delivery/TestControls";
import { useChannelTest } from "../delivery/useTest";
import { DeviceRows } from "../push/DeviceRows";
import { useDevices } from "../push/usePush";
import { type Settings, useSettings } from "../queries";
import { CalmSection } from "./CalmSection";
import { EventTable } from "./EventTable";
import { WebhookRow } from "./WebhookRow";

export default function SettingsTab() {
  const { t } = useTranslation("notifications");
  const devices = useDevices().data;
  return (
    <Loaded query={useSettings()}>
      {(settings) => (
        <>
          <Section title={t("settings.where")} description={t("settings.whereHint")}>
            <Rows>
              {devices && <DeviceRows devices={devices} />}
              <MailRow settings={settings} />
              <WebhookRow service="discord" settings={settings} />
              <WebhookRow service="slack" settings={settings} />
            </Rows>
          </Section>
          <CalmSection settings={settings} />
          <Section title={t("settings.what")} description={t("settings.whatHint")}>
            <EventTable settings={settings} push={Boolean(devices?.length)} />
          </Section>
        </>
      )}
    </Loaded>
  );
}

function MailRow({ settings }: { settings: Settings }) {
  const address = settings.email;
  const { t } = useTranslation("notifications");
  const test = useChannelTest("email");
  const detail = (
    <>
      {address ?? (
        <Anchor component={Link} href="/account" size="sm">
          {t("settings.noAddress")}
        </Anchor>
      )}
      {!settings.sends_mail && <div>{t("settings.onlyFiles")}</div>}
      <TestResult test={test} />
    </>
  );
  return (
    <Row lead={<Mail size={18} />} title={t("channels.email")} detail={detail}>
      {address && <TestButton test={test} />}
    </Row>
  );
}
