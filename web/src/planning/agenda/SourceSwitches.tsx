import { Anchor, Checkbox, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { useSources } from "./sources";

export function SourceSwitches({ lists, show }: ReturnType<typeof useSources>) {
  const { t } = useTranslation("planning");
  const list = (name: keyof typeof lists) =>
    lists[name].length > 0 && (
      <Stack gap={8} role="group" aria-label={t(`agenda.sources.${name}`)}>
        <Text size="xs" fw={600} c="dimmed">
          {t(`agenda.sources.${name}`)}
        </Text>
        {lists[name].map(({ key, name, tint, shown }) => (
          <Checkbox
            key={key}
            className={tint}
            color="var(--tint)"
            iconColor="white"
            label={name}
            checked={shown}
            styles={{ label: { overflowWrap: "anywhere" } }}
            onChange={({ currentTarget }) => show(key, currentTarget.checked)}
          />
        ))}
      </Stack>
    );
  return (
    <Stack gap="md">
      {list("groups")}
      {list("own")}
      <Anchor component={Link} href="/account/calendar" size="sm">
        {t("agenda.addCalendar")}
      </Anchor>
    </Stack>
  );
}
