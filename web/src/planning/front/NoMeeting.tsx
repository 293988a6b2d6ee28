import { Button, Group } from "@mantine/core";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../../core/ui/Deferred";
import { useGroupAccess } from "../../groups/access";
import { Banner } from "../overview/Banner";
import { type Place, planningTopic } from "./place";

const DIALOGS = {
  plan: lazy(() => import("../../calendar/event/PlanEvent")),
  poll: lazy(() => import("../polls/organising/NewPollDialog")),
};

/** In the next meeting's place, for those who could plan one. */
export function NoMeeting(place: Place) {
  const { t } = useTranslation("home");
  const { group } = place;
  const { whyNotWrite } = useGroupAccess(group);
  const [opened, setOpened] = useState<keyof typeof DIALOGS>();
  const topic = planningTopic(place);
  if (!topic || whyNotWrite) return null;
  const Dialog = opened && DIALOGS[opened];
  return (
    <Banner title={t("none.title")} description={t("none.text", { topic: topic.topic })}>
      <Group gap="xs">
        <Button variant="white" onClick={() => setOpened("plan")}>
          {t("steps.plan")}
        </Button>
        <Button variant="white" onClick={() => setOpened("poll")}>
          {t("none.poll")}
        </Button>
      </Group>
      <Deferred>
        {Dialog && <Dialog group={group} topic={topic} onClose={() => setOpened(undefined)} />}
      </Deferred>
    </Banner>
  );
}
