import { Checkbox, Table } from "@mantine/core";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { toast } from "../../core/ui/toast";
import { type Channel, type EventType, eventsUnder, headingsFor } from "../events";
import { SETTINGS, type Settings, saveSettings } from "../queries";
import classes from "./EventTable.module.css";

type Choices = Settings["events"];

/** The API keeps push apart from the other channels. Here it is one more, once it is shown. */
function choicesOf({ events, push }: Settings): Choices {
  const entries = Object.entries(events).map(([event, channels]) => [
    event,
    push[event] ? [...channels, "push"] : channels,
  ]);
  return Object.fromEntries(entries);
}

function saveWithPush(events: Choices) {
  const push = Object.entries(events).map(([event, chosen]) => [event, chosen.includes("push")]);
  return saveSettings({ events, push: Object.fromEntries(push) });
}

/** Each tick shows at once and is saved in turn, so that quick clicks cannot overtake each other. */
function useChoices(settings: Settings, push: boolean) {
  const queryClient = useQueryClient();
  const [unsaved, setUnsaved] = useState<Choices>({});
  const save = useMutation({
    scope: { id: "notification-choices" },
    mutationFn: (events: Choices) => (push ? saveWithPush(events) : saveSettings({ events })),
    onSuccess: (settings) => queryClient.setQueryData(SETTINGS, settings),
    onError(error) {
      toast.error(error);
      setUnsaved({});
    },
  });
  const choices = { ...(push ? choicesOf(settings) : settings.events), ...unsaved };

  function choose(event: EventType, channel: Channel, on: boolean) {
    const others = (choices[event] ?? []).filter((one) => one !== channel);
    const change = { [event]: on ? [...others, channel] : others };
    setUnsaved({ ...unsaved, ...change });
    save.mutate(change);
  }
  return { choices, choose };
}

export function EventTable({ settings, push }: { settings: Settings; push: boolean }) {
  const { t } = useTranslation("notifications");
  const me = useMe();
  const { choices, choose } = useChoices(settings, push);
  const channels: Channel[] = push ? ["inbox", "push", "email"] : ["inbox", "email"];
  if (settings.discord_webhook) channels.push("discord");
  if (settings.slack_webhook) channels.push("slack");

  return (
    <Table className={classes.table} horizontalSpacing={0}>
      {headingsFor(me).map((heading) => (
        <Table.Tbody key={heading}>
          <Table.Tr className={classes.heading}>
            <Table.Th scope="col">{t(`headings.${heading}`)}</Table.Th>
            {channels.map((channel) => (
              <Table.Th key={channel} scope="col" className={classes.channel}>
                {t(`channels.${channel}`)}
              </Table.Th>
            ))}
          </Table.Tr>
          {eventsUnder(heading).map((event) => (
            <Table.Tr key={event}>
              <Table.Th scope="row" fw={400}>
                {t(`events.${event}`)}
              </Table.Th>
              {channels.map((channel) => (
                <Table.Td key={channel}>
                  <Checkbox
                    className={classes.box}
                    aria-label={`${t(`events.${event}`)}: ${t(`channels.${channel}`)}`}
                    checked={choices[event]?.includes(channel) ?? false}
                    onChange={({ target }) => choose(event, channel, target.checked)}
                  />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      ))}
    </Table>
  );
}
