import { Box, Button, List, Popover, Stack, Text } from "@mantine/core";
import { Webhook } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../../core/api/types";
import { SERVICES, TOPIC_EVENTS } from "../events";

interface Props {
  connections: Schemas["TopicConnectionView"][];
}

export default function ConnectedPopover({ connections }: Props) {
  const { t } = useTranslation("notifications");
  const services = new Set(connections.map(({ service }) => SERVICES[service].name));
  const label = t("mark.label", { services: [...services].join(", ") });
  return (
    <Popover position="bottom-end" shadow="md" width={280}>
      <Popover.Target>
        <Button variant="light" size="compact-xs" aria-label={label}>
          <Webhook size={13} />
          <Box component="span" ml={6} visibleFrom="xs">
            {label}
          </Box>
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs">
          <Text size="sm">{t("mark.hint")}</Text>
          {connections.map(({ id, name, service, events }) => (
            <div key={id}>
              <Text size="sm" fw={600}>
                {name === SERVICES[service].name ? name : `${name} (${SERVICES[service].name})`}
              </Text>
              <List size="sm">
                {TOPIC_EVENTS.filter((event) => events.includes(event)).map((event) => (
                  <List.Item key={event}>{t(`connections.event.${event}`)}</List.Item>
                ))}
              </List>
            </div>
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
