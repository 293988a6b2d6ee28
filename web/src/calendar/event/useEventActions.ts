import { useState } from "react";
import { useTranslation } from "react-i18next";
import { showError, useAction } from "../../core/api/useAction";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { confirm } from "../../core/ui/confirm";
import {
  AFTER_A_CHANGE,
  type CalendarEvent,
  deleteEvent,
  type Scope,
  updateEvent,
} from "../queries";
import { ruleChange, type Stretch, timingOf } from "./draft";
import type { ScopeQuestion } from "./ScopeDialog";

/** Moving and deleting. Render `question`, while there is one, in a `<ScopeDialog>`. */
export function useEventActions(place: TopicProps) {
  const { t } = useTranslation(["calendar", "common"]);
  const { zone } = useDates();
  const [question, setQuestion] = useState<ScopeQuestion | null>(null);
  const write = useAction({
    run: (call: () => Promise<unknown>) => call(),
    refresh: AFTER_A_CHANGE,
    onError: (error) => showError(error),
  });

  function askScope(title: string, action: string): Promise<Scope | null> {
    return new Promise((resolve) => {
      function answer(scope: Scope | null) {
        setQuestion(null);
        resolve(scope);
      }
      setQuestion({ title, action, answer });
    });
  }

  /** `undo` puts the dragged event back. */
  async function move(event: CalendarEvent, to: Stretch, undo: () => void) {
    const { name } = event;
    const scope = event.rrule ? await askScope(t("scope.move", { name }), t("common:save")) : "all";
    if (scope === null) return undo();
    const changes = { ...timingOf(to), ...ruleChange(event, scope, to, zone) };
    await write.mutateAsync(() => updateEvent({ ...place, event }, scope, changes)).catch(undo);
  }

  async function remove(event: CalendarEvent) {
    const [title, action] = [t("event.delete", { name: event.name }), t("common:delete")];
    const sure = () => confirm({ title, action, message: t("event.deleteText"), danger: true });
    const scope = event.rrule ? await askScope(title, action) : (await sure()) && "all";
    if (scope) write.mutate(() => deleteEvent({ ...place, event }, scope));
  }

  return { question, move, remove };
}
