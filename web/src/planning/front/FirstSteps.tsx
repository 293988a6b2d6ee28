import { Anchor } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { CalendarDays, Check, MessageSquare, SquareKanban, UserPlus } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useGroupBoards } from "../../boards/queries";
import { DAY } from "../../calendar/window";
import type { Group } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { Deferred } from "../../core/ui/Deferred";
import { IconTile } from "../../core/ui/Tile";
import { topicHref, useMembers } from "../../groups/queries";
import { Banner } from "../overview/Banner";
import classes from "./FirstSteps.module.css";
import { type Place, planningTopic } from "./place";

const InviteDialog = lazy(async () => ({
  default: (await import("../../groups/invitations/InviteDialog")).InviteDialog,
}));
const PlanEvent = lazy(() => import("../../calendar/event/PlanEvent"));
const NewBoardDialog = lazy(() => import("../../boards/lists/NewBoardDialog"));

const YOUNG = 14 * DAY;

/** A manager sees them while the group is young or they are alone in it, unless they hide them. */
export function useFirstSteps(group: Group) {
  const alone = useMembers(group.gid).data?.length === 1;
  const young = Date.now() - Date.parse(group.creation_time) < YOUNG;
  const [hidden, setHidden] = useLocalStorage({
    key: `steps.hidden.${useMe().oid}.${group.gid}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const shown = group.local_admin && !group.archived && !hidden && (young || alone);
  return { shown, hide: () => setHidden(true) };
}

interface Props extends Place {
  /** Whether they come first on the page. */
  leads: boolean;
  planned: boolean;
  spoken: boolean;
  onHide: () => void;
}

export function FirstSteps({ leads, planned, spoken, onHide, ...place }: Props) {
  const { t } = useTranslation("home");
  const { group } = place;
  const [, navigate] = useLocation();
  const [opened, setOpened] = useState<string>();
  const members = useMembers(group.gid).data;
  const boards = useGroupBoards(group.gid).data;
  const topic = planningTopic(place);
  if (!members || !boards || !topic) return null;

  const steps = [
    { name: "invite", icon: UserPlus, color: "brand", done: members.length > 1 },
    { name: "hello", icon: MessageSquare, color: "cyan", done: spoken },
    { name: "plan", icon: CalendarDays, color: "grape", done: planned },
    { name: "board", icon: SquareKanban, color: "orange", done: boards.length > 0 },
  ] as const;
  const taken = steps.filter(({ done }) => done).length;
  if (taken === steps.length && !opened) return null;

  const Frame = leads ? Banner : Section;
  const onClose = () => setOpened(undefined);
  const hide = (
    <Anchor component="button" size="sm" c="inherit" underline="always" onClick={onHide}>
      {t("steps.hide")}
    </Anchor>
  );
  return (
    <Frame
      title={t("steps.title")}
      description={t("steps.progress", { taken, all: steps.length })}
      actions={hide}
    >
      <div className={classes.steps}>
        {steps.map(({ name, icon, color, done }) => (
          <button
            key={name}
            type="button"
            onClick={() =>
              name === "hello" ? navigate(topicHref(group.gid, topic.id)) : setOpened(name)
            }
          >
            <IconTile icon={done ? Check : icon} color={done ? "teal" : color} />
            <span>
              <b>{t(`steps.${name}`)}</b>
              <small>{t(done ? "steps.done" : `steps.${name}Hint`)}</small>
            </span>
          </button>
        ))}
      </div>
      <Deferred>
        {opened === "invite" && <InviteDialog {...{ group, onClose }} />}
        {opened === "plan" && <PlanEvent {...{ group, topic, onClose }} />}
        {opened === "board" && <NewBoardDialog gid={group.gid} onClose={onClose} />}
      </Deferred>
    </Frame>
  );
}
