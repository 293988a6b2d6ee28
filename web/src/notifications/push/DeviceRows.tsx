import { Badge, Button } from "@mantine/core";
import { BellRing, Monitor, Smartphone, Trash2 } from "lucide-react";
import { useTranslation } from "react-i18next";
import { deviceOf } from "../../accounts/account/deviceOf";
import { api } from "../../core/api/client";
import type { Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { forgetDevice } from "../../core/install/device";
import { Row } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { IconButton } from "../../core/ui/IconButton";
import { TestButton, TestResult } from "../delivery/TestControls";
import { useChannelTest } from "../delivery/useTest";
import { obstacle } from "./subscription";
import { DEVICES, useTurnOn } from "./usePush";

type Device = Schemas["DeviceView"];

export function DeviceRows({ devices }: { devices: Device[] }) {
  return (
    <>
      {!devices.some(({ current }) => current) && <ThisDeviceRow />}
      {devices.map((device) => (
        <DeviceRow key={device.id} device={device} />
      ))}
    </>
  );
}

function ThisDeviceRow() {
  const { t } = useTranslation("notifications");
  const turnOn = useTurnOn();
  const inTheWay = obstacle();
  return (
    <Row
      lead={<BellRing size={18} />}
      title={t("push.thisDevice")}
      detail={t(`push.${inTheWay ?? "why"}`)}
    >
      {!inTheWay && (
        <Button size="xs" loading={turnOn.pending} onClick={turnOn.start}>
          {t("push.turnOn")}
        </Button>
      )}
    </Row>
  );
}

function DeviceRow({ device }: { device: Device }) {
  const { t } = useTranslation("notifications");
  const dates = useDates();
  const test = useChannelTest("push", device.id);
  const remove = useAction({
    async run() {
      await api.DELETE("/push/devices/{id}", { params: { path: { id: device.id } } });
      if (device.current) await forgetDevice();
    },
    refresh: [DEVICES],
  });
  const name = deviceOf(device.user_agent) || t("push.unknown");
  const Icon = /Mobile|Android/.test(device.user_agent) ? Smartphone : Monitor;
  const detail = (
    <>
      {device.current && obstacle() === "blocked"
        ? t("push.blocked")
        : t("push.since", { date: dates.date(device.added_time) })}
      <TestResult test={test} />
    </>
  );
  return (
    <Row lead={<Icon size={18} />} title={name} detail={detail}>
      {device.current && <Badge>{t("push.thisDevice")}</Badge>}
      <IconButton
        icon={Trash2}
        label={t("push.remove", { name })}
        loading={remove.isPending}
        onClick={() => remove.mutate()}
      />
      <TestButton test={test} />
    </Row>
  );
}
