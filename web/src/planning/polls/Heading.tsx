import { Alert, Group, Stack, Text, Title } from "@mantine/core";
import { CalendarCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Dates } from "../../core/time/dates";
import { endOf, type Question, StateBadge, useFacts } from "./parts";

interface Props {
  poll: Question;
  dates: Dates;
  /** 1 where the poll is the whole page. */
  order: 1 | 2;
  actions?: ReactNode;
  /** Beside the time that was picked. */
  outcome?: ReactNode;
}

export function Heading({ poll, dates, order, actions, outcome }: Props) {
  const { t } = useTranslation("polls");
  const facts = useFacts(dates);
  const zone = t("zone", { zone: dates.zone.replaceAll("_", " ") });
  return (
    <Stack gap="xs" style={{ overflowWrap: "anywhere" }}>
      <Group gap="xs" align="flex-start">
        <Stack gap={2} flex="1 1 260px">
          <Group gap="xs">
            <Title order={order} fz={20}>
              {poll.title}
            </Title>
            <StateBadge state={poll.state} />
          </Group>
          <Text c="dimmed" size="sm">
            {facts(poll)} · {zone}
          </Text>
        </Stack>
        {actions}
      </Group>
      {poll.description && <Text style={{ whiteSpace: "pre-line" }}>{poll.description}</Text>}
      {poll.time && (
        <Alert color="teal" icon={<CalendarCheck />} role="status">
          <Group justify="space-between" gap="xs">
            <Text fw={550}>
              {t("setFor", { time: dates.range(poll.time, endOf(poll.time, poll)) })}
            </Text>
            {outcome}
          </Group>
        </Alert>
      )}
    </Stack>
  );
}
