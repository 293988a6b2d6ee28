import { Alert, Badge, Group, Stack, Table, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ExportButton } from "./ExportButton";
import classes from "./Report.module.css";
import type { Destination, Run } from "./useImport";

const OUTCOMES = ["created", "updated", "unchanged", "skipped"] as const;
const COLORS = { created: "green", updated: "blue", unchanged: "gray", skipped: "red" };

type Line = Run["report"][number];

/** What was skipped comes first, then what has a note. */
const urgency = (line: Line) => (line.outcome === "skipped" ? 2 : line.reason ? 1 : 0);

export function Report({ run, kind }: { run: Run; kind: Destination["kind"] }) {
  const { t } = useTranslation("transfer");
  const lines = run.report.toSorted((a, b) => urgency(b) - urgency(a));
  const ending = run.preview ? (run.created + run.updated ? "preview" : "nothingNew") : "finished";
  return (
    <Stack gap="xs">
      {run.error ? (
        <Alert color="red">{t("failed", { reason: run.error })}</Alert>
      ) : (
        <Text fw={600} role="status">
          {t(ending)}
        </Text>
      )}
      <Group gap="xs">
        {OUTCOMES.filter((outcome) => run[outcome] > 0).map((outcome) => (
          <Badge key={outcome} variant="dot" size="lg" tt="none" color={COLORS[outcome]}>
            {t(outcome === "created" ? `${kind}.created` : `counts.${outcome}`, {
              count: run[outcome],
            })}
          </Badge>
        ))}
      </Group>
      {run.notes.map((note) => (
        <Text key={note} size="sm" c="dimmed">
          {note}
        </Text>
      ))}
      {lines.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section className={classes.lines} aria-label={t("report")} tabIndex={0}>
          <Table stickyHeader fz="sm">
            <Table.Thead>
              <Table.Tr>
                <Table.Th>
                  {t(kind === "chat" ? "number" : run.format === "trello" ? "card" : "line")}
                </Table.Th>
                <Table.Th>{t(`${kind}.entry`)}</Table.Th>
                <Table.Th>{t("result")}</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {lines.map(({ line, name, outcome, reason }) => (
                <Table.Tr key={line}>
                  <Table.Td>{line}</Table.Td>
                  <Table.Td className={classes.text}>{name}</Table.Td>
                  <Table.Td className={classes.text}>
                    {t(`outcomes.${outcome}`)}
                    <Text size="xs" c="dimmed">
                      {reason}
                    </Text>
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </section>
      )}
      {lines.length < run.processed && (
        <Group justify="space-between" gap="xs">
          <Text size="sm" c="dimmed">
            {t("partial", { shown: lines.length, total: run.processed })}
          </Text>
          <ExportButton
            path={`/imports/${run.id}/report`}
            name={t("report")}
            label={t("wholeReport")}
          />
        </Group>
      )}
    </Stack>
  );
}
