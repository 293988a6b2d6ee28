import { Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useDebouncedValue, useSetState } from "@mantine/hooks";
import { ScrollText } from "lucide-react";
import { DateTime } from "luxon";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { Section } from "../../core/layout/Section";
import { DayField } from "../../core/pickers/DayField";
import { Slot } from "../../core/plugins/Slot";
import { useMe } from "../../core/session/useSession";
import { useDates } from "../../core/time/dates";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import { useGroups } from "../../groups/queries";
import { type RequestFilter, type Status, useLog, useRooms } from "../queries";
import { RequestRows } from "../requests/RequestRow";
import { STATUSES } from "../StatusBadge";

function midnight(day: string, zone: string, daysLater = 0): string | undefined {
  return DateTime.fromISO(day, { zone }).plus({ days: daysLater }).toISO() ?? undefined;
}

export function BookingLog() {
  const { t } = useTranslation(["rooms", "common"]);
  const { zone } = useDates();
  const isStaff = useMe().roles.length > 0;
  const [params] = useSearchParams();
  const rooms = useRooms().data ?? [];
  const groups = useGroups().data ?? [];
  const [fields, set] = useSetState({
    q: "",
    room: "",
    group: params.get("group") ?? "",
    status: "",
    from: "",
    to: "",
  });
  const [q] = useDebouncedValue(fields.q.trim(), 300);
  const filter: RequestFilter = {
    order: "desc",
    q: q || undefined,
    room: fields.room || undefined,
    group: Number(fields.group) || undefined,
    status: fields.status ? [fields.status as Status] : undefined,
    after: midnight(fields.from, zone),
    before: midnight(fields.to, zone, 1),
  };
  const log = useLog(filter);
  // Staff can narrow the log to any group that appears in it, not only to their own.
  const groupNames = new Map([
    ...groups.map(({ gid, name }) => [String(gid), name] as const),
    ...(log.data ?? []).map(({ group, group_name }) => [String(group), group_name] as const),
  ]);
  if (fields.group && !groupNames.has(fields.group)) groupNames.set(fields.group, fields.group);

  const day = (field: "from" | "to") => ({
    value: fields[field],
    onChange: (to: string) => set({ [field]: to }),
  });
  const choice = (field: "room" | "group" | "status", data: [string, string][]) => ({
    data: [["", t("log.any")] as const, ...data].map(([value, label]) => ({ value, label })),
    allowDeselect: false,
    value: fields[field],
    onChange: (value: string | null) => set({ [field]: value ?? "" }),
  });
  const empty = log.hasNextPage ? (
    <Text c="dimmed">{t("log.moreToSearch")}</Text>
  ) : (
    <Empty icon={ScrollText} title={t("log.none")} />
  );

  return (
    <Section
      title={t(isStaff ? "log.all" : "log.ours")}
      actions={<Slot name="bookingLog.actions" props={{ filter }} />}
    >
      <SimpleGrid cols={{ base: 2, sm: 3, lg: 6 }} spacing="xs" mb="md">
        <TextInput
          type="search"
          label={t("common:search")}
          maxLength={200}
          value={fields.q}
          onChange={({ currentTarget }) => set({ q: currentTarget.value })}
        />
        <Select
          label={t("room.one")}
          {...choice(
            "room",
            rooms.map((room) => [room.room_name, room.friendly_name]),
          )}
        />
        <Select label={t("request.group")} {...choice("group", [...groupNames])} />
        <Select
          label={t("request.status")}
          {...choice(
            "status",
            STATUSES.map((status) => [status, t(`status.${status}`)]),
          )}
        />
        <DayField label={t("log.from")} {...day("from")} />
        <DayField label={t("log.to")} {...day("to")} />
      </SimpleGrid>
      <Loaded query={log} empty={empty}>
        {(requests) => <RequestRows requests={requests} />}
      </Loaded>
      <LoadMore query={log} />
    </Section>
  );
}
