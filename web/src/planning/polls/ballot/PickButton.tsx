import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { BallotProps } from "./types";

export function PickButton({
  time,
  dates,
  onPick,
}: Pick<BallotProps, "dates" | "onPick"> & { time: string }) {
  const { t } = useTranslation("polls");
  if (!onPick) return null;
  return (
    <Button
      size="xs"
      variant="light"
      aria-label={`${t("decide.pick")}: ${dates.dateTime(time)}`}
      disabled={Date.parse(time) < Date.now()}
      onClick={() => onPick(time)}
    >
      {t("decide.pick")}
    </Button>
  );
}
