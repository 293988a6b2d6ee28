import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "../core/api/errors";
import { useDates } from "../core/time/dates";
import type { Options } from "./useImport";

const LIKELIEST = 4;

interface Ambiguity {
  parameter: "encoding" | "date_order";
  line: number;
  value: string;
  choices: { value: string; reading: string }[];
}

export function ambiguityOf(error: unknown): Ambiguity | null {
  const isAmbiguous = error instanceof ApiError && error.code.startsWith("ambiguous_");
  return isAmbiguous ? (error.body as Ambiguity) : null;
}

interface Props {
  ambiguity: Ambiguity;
  onChoose: (choice: Options) => void;
}

/** Shows one value in each of the ways that it can be read, for the person to pick theirs. */
export function Choice({ ambiguity: { parameter, line, value, choices }, onChoose }: Props) {
  const { t } = useTranslation(["transfer", "common"]);
  const [shown, setShown] = useState(LIKELIEST);
  const { locale } = useDates();
  const day = new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" });
  return (
    <Paper withBorder p="sm" role="alert">
      <Stack gap="xs">
        <Text size="sm">{t(`ambiguous.${parameter}`, { line, value })}</Text>
        <Group gap="xs">
          {choices.slice(0, shown).map((choice) => (
            <Button
              key={choice.value}
              size="xs"
              variant="default"
              onClick={() => onChoose({ [parameter]: choice.value })}
            >
              {parameter === "date_order"
                ? day.format(new Date(choice.reading))
                : `${choice.reading} (${choice.value})`}
            </Button>
          ))}
          {choices.length > shown && (
            <Button size="xs" variant="subtle" onClick={() => setShown(choices.length)}>
              {t("common:loadMore")}
            </Button>
          )}
        </Group>
      </Stack>
    </Paper>
  );
}
