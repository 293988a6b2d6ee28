import { Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDates } from "../../core/time/dates";
import { Legend, TimeGrid } from "../grid/TimeGrid";
import { useGrid } from "../grid/useGrid";
import type { Found } from "./useFreeTimes";
import { useWhoCanCome } from "./useWhoCanCome";

const STEP = 30;

interface Props {
  found: Found;
  picked: { start: number; end: number } | null;
  onPick: (time: string) => void;
}

export function HeatMap({ found, picked, onPick }: Props) {
  const { t } = useTranslation("planning");
  const { heat, counted } = found;
  const grid = useGrid(heat, STEP, useDates());
  const { summary, inFull } = useWhoCanCome(found);
  const [pointed, setPointed] = useState<number | null>(null);

  function at(cell: number) {
    const { time = "", free = 0, busy = [] } = heat[cell] ?? {};
    return { time, free, busy: busy.flatMap((place) => counted[place] ?? []) };
  }

  function look(cell: number) {
    const { time, free, busy } = at(cell);
    const start = Date.parse(time);
    return {
      says: summary({ free, busy }),
      heat: free / counted.length,
      hatched: free + busy.length < counted.length,
      outlined: picked !== null && picked.start <= start && start < picked.end,
    };
  }

  if (heat.length === 0) return null;
  return (
    <Stack gap={8}>
      <TimeGrid
        grid={grid}
        label={t("find.heat")}
        look={look}
        onPoint={setPointed}
        onPick={(cell) => onPick(at(cell).time)}
      />
      <Legend
        entries={[
          { says: t("find.legend.none") },
          { says: t("find.legend.some"), heat: 0.5 },
          { says: t("find.legend.all"), heat: 1 },
          { says: t("find.legend.unknown"), hatched: true },
        ]}
      />
      <Text size="sm" c="dimmed" lineClamp={2} h="2lh">
        {pointed !== null && heat[pointed]
          ? `${grid.names[pointed]} · ${inFull(at(pointed))}`
          : t("find.heatHint")}
      </Text>
    </Stack>
  );
}
