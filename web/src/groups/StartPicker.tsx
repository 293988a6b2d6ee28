import { Radio, SimpleGrid, Text } from "@mantine/core";
import { FlaskConical, GraduationCap, Hash, UsersRound } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "../core/api/types";
import classes from "./StartPicker.module.css";

export type Start = Schemas["Start"] | "plain";

const STARTS = [
  ["club", UsersRound],
  ["class", GraduationCap],
  ["lab", FlaskConical],
  ["plain", Hash],
] as const;

/** What a new group begins with. */
export function StartPicker({ value, onChange }: { value: Start; onChange: (to: Start) => void }) {
  const { t } = useTranslation("groups");
  return (
    <Radio.Group label={t("start.label")} value={value} onChange={(to) => onChange(to as Start)}>
      <SimpleGrid cols={4} spacing="xs" mt={4}>
        {STARTS.map(([start, Icon]) => (
          <Radio.Card key={start} value={start} className={classes.card}>
            <Icon size={20} />
            {t(`start.${start}`)}
          </Radio.Card>
        ))}
      </SimpleGrid>
      <Text size="sm" c="dimmed" mt={6} mih="2lh" aria-live="polite">
        {t(`start.${value}Hint`)}
      </Text>
    </Radio.Group>
  );
}
