import { Text } from "@mantine/core";
import { Eraser } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import type { Group, Schemas } from "../../core/api/types";
import { useAction } from "../../core/api/useAction";
import { Row } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Time } from "../../core/time/Time";
import { authorName } from "../../core/ui/authorName";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { Markdown } from "../../core/ui/Markdown";
import { useGroupAccess } from "../access";

export function LogRow({ group, entry }: { group: Group; entry: Schemas["LogEntryView"] }) {
  const { t } = useTranslation("groups");
  const dates = useDates();
  const { whyNotOwn } = useGroupAccess(group);
  const path = { gid: group.gid, id: entry.id };
  const retract = useAction({
    run: () => api.DELETE("/groups/{gid}/log/{id}", { params: { path } }),
    refresh: [["groups", group.gid, "log"]],
  });

  async function askToRetract() {
    const question = { title: t("log.retractTitle"), message: t("log.retractText") };
    if (await confirm({ ...question, action: t("log.retract"), danger: true })) retract.mutate();
  }

  const text = entry.retracted_time ? (
    <Text c="dimmed" fs="italic">
      {t("log.retracted", { date: dates.date(entry.retracted_time) })}
    </Text>
  ) : (
    <Text component="div" fw={400}>
      <Markdown text={entry.description} />
    </Text>
  );
  const byline = (
    <>
      <Time at={entry.time} as="date" /> · {authorName(entry)}
    </>
  );
  return (
    <Row title={text} detail={byline}>
      {!whyNotOwn && !entry.retracted && (
        <IconButton icon={Eraser} label={t("log.retract")} onClick={askToRetract} />
      )}
    </Row>
  );
}
