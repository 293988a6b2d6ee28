import { Alert, Switch } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "../../core/api/errors";
import { showError, useAction } from "../../core/api/useAction";
import { FormDialog } from "../../core/forms/FormDialog";
import { Slot } from "../../core/plugins/Slot";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { toast } from "../../core/ui/toast";
import {
  AFTER_A_CHANGE,
  type CalendarEvent,
  createEvent,
  type EventProps,
  type RoomChoice,
  type Scope,
  updateEvent,
} from "../queries";
import {
  changesIn,
  type Draft,
  draftFor,
  draftOf,
  eventIn,
  ruleChange,
  type Stretch,
  scopesFor,
  stretchIn,
  USUALLY,
} from "./draft";
import { EventFields } from "./EventFields";
import { ScopeChoice } from "./ScopeDialog";

export interface Outcomes {
  onClose: () => void;
  onSaved: (event: CalendarEvent) => void;
}

function useEventForm(initialValues: Draft) {
  const { t } = useTranslation("calendar");
  return useForm<Draft>({
    initialValues,
    validate: {
      duration(_, draft) {
        const { start, end, allDay } = stretchIn(draft);
        return (allDay ? end <= start : end < start) ? t("event.endsTooEarly") : null;
      },
    },
  });
}

export function NewEventDialog(props: TopicProps & Outcomes & { stretch: Stretch }) {
  const { t } = useTranslation(["calendar", "common"]);
  const form = useEventForm(draftFor(props.stretch));
  const [room, setRoom] = useState<RoomChoice>({});
  const [announce, setAnnounce] = useState(USUALLY.announce);
  const stretch = stretchIn(form.values);
  const create = useAction({
    run(draft: Draft) {
      const { time, ...event } = eventIn(draft);
      return createEvent(props, time, { ...event, ...room, announce });
    },
    refresh: AFTER_A_CHANGE,
    form,
    onSuccess: props.onSaved,
  });
  return (
    <FormDialog
      title={t("event.new")}
      action={t("common:create")}
      size="lg"
      pending={create.isPending}
      onSubmit={form.onSubmit((draft) => create.mutate(draft))}
      onClose={props.onClose}
    >
      <EventFields form={form}>
        <Slot
          name="event.room"
          props={{ stretch, rrule: eventIn(form.values).rrule, onChange: setRoom }}
        />
      </EventFields>
      <Switch
        label={t("event.announce")}
        description={t("event.announceHint")}
        checked={announce}
        onChange={({ currentTarget }) => setAnnounce(currentTarget.checked)}
      />
    </FormDialog>
  );
}

export function EditEventDialog(props: EventProps & Outcomes) {
  const { t } = useTranslation(["calendar", "common"]);
  const { event, onClose, onSaved } = props;
  const { zone } = useDates();
  const [original] = useState(() => draftOf(event, zone));
  const [version, setVersion] = useState<number | undefined>(event.version);
  const [chosen, setChosen] = useState<Scope>("this");
  const form = useEventForm(original);

  const changes = changesIn(form.values, original);
  const scopes = scopesFor(changes);
  const scope = scopes.includes(chosen) ? chosen : "following";
  const save = useAction({
    run(draft: Draft) {
      const rule = ruleChange(event, scope, stretchIn(draft), zone);
      return updateEvent(props, scope, { ...rule, ...changes, version });
    },
    refresh: AFTER_A_CHANGE,
    onSuccess: onSaved,
    onError(error) {
      if (!(error instanceof ApiError && error.code === "stale_version"))
        return showError(error, form);
      setVersion(undefined);
      toast.error(t("event.changedMeanwhile"));
    },
  });
  const submit = (draft: Draft) =>
    Object.keys(changes).length > 0 ? save.mutate(draft) : onClose();

  return (
    <FormDialog
      title={t("event.edit")}
      action={t("common:save")}
      size="lg"
      pending={save.isPending}
      onSubmit={form.onSubmit(submit)}
      onClose={onClose}
    >
      <EventFields form={form}>
        {event.booking && !event.rrule && changes.rrule && (
          <Alert color="orange" role="status">
            {t("event.roomOnce", { room: event.booking.room_friendly })}
          </Alert>
        )}
      </EventFields>
      {event.rrule && <ScopeChoice scopes={scopes} value={scope} onChange={setChosen} />}
    </FormDialog>
  );
}
