import { Badge, Button, Group, Table, Text } from "@mantine/core";
import { BellRing, Trash2 } from "lucide-react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import { confirm } from "../../core/ui/confirm";
import { IconButton } from "../../core/ui/IconButton";
import { ANSWERS } from "./parts";
import { type Answer, type Ballot, keyOf, POLL, type PollProps, pathOf } from "./queries";

function Mark({ given }: { given: Answer | null | undefined }) {
  const { t } = useTranslation("polls");
  const mark = ANSWERS.find(({ answer }) => answer === given);
  return (
    <Table.Td
      ta="center"
      bg={mark && given !== "no" ? `var(--mantine-color-${mark.color}-light)` : undefined}
    >
      {mark && (
        <mark.icon
          size={17}
          role="img"
          aria-label={t(`answer.${mark.answer}`)}
          color={`var(--mantine-color-${mark.color}-light-color)`}
          style={{ verticalAlign: "middle" }}
        />
      )}
    </Table.Td>
  );
}

function Voter({ ballot: { name, username, guest_id }, ...props }: PollProps & { ballot: Ballot }) {
  const { t } = useTranslation(["polls", "common"]);
  const remove = useAction({
    run: (guest_id: string) =>
      api.DELETE(`${POLL}/guests/{guest_id}`, {
        params: { path: { ...pathOf(props).params.path, guest_id } },
      }),
    refresh: [keyOf(props)],
  });

  async function ask(guest: string) {
    const question = { title: t("guest.remove", { name }), message: t("guest.removeText") };
    if (await confirm({ ...question, action: t("common:remove"), danger: true }))
      remove.mutate(guest);
  }

  return (
    <Group gap={8} wrap="nowrap" mih={32}>
      <Avatar name={name} username={username} size={24} />
      <Text size="sm" fw={500} truncate maw={180}>
        {name}
      </Text>
      {guest_id && (
        <Badge color="gray" miw="fit-content">
          {t("guest.badge")}
        </Badge>
      )}
      {guest_id && props.poll.organiser && (
        <IconButton
          icon={Trash2}
          label={t("guest.remove", { name })}
          onClick={() => ask(guest_id)}
        />
      )}
    </Group>
  );
}

function AnswerTable(props: PollProps) {
  const { t } = useTranslation(["polls", "common"]);
  const dates = useDates();
  const { options, ballots } = props.poll;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div style={{ overflowX: "auto" }} tabIndex={0}>
      <Table withRowBorders verticalSpacing={4} borderColor="var(--app-border)">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{t("common:name")}</Table.Th>
            {options.map(({ time }) => (
              <Table.Th key={time} ta="center" fz="xs" style={{ whiteSpace: "nowrap" }}>
                {dates.date(time)}
                <Text inherit c="dimmed" fw={450}>
                  {dates.time(time)}
                </Text>
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {ballots.map((ballot) => (
            <Table.Tr key={ballot.username ?? ballot.guest_id}>
              <Table.Th scope="row">
                <Voter {...props} ballot={ballot} />
              </Table.Th>
              {options.map(({ time }, at) => (
                <Mark key={time} given={ballot.answers[at]} />
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}

/** Who has answered and, unless it is a grid, what. */
export function Voters(props: PollProps) {
  const { t } = useTranslation("polls");
  const { ballots, step, unanswered, organiser, state, voted } = props.poll;
  const remind = useAction({
    run: () => api.POST(`${POLL}/remind`, pathOf(props)),
    success: t("reminded"),
  });
  const waiting = state === "open" ? unanswered : 0;
  const reminder = organiser && waiting > (voted ? 0 : 1) && (
    <Button
      size="xs"
      variant="default"
      leftSection={<BellRing size={15} />}
      loading={remind.isPending}
      onClick={() => remind.mutate()}
    >
      {t("remind")}
    </Button>
  );
  return (
    <Section
      title={t("voters")}
      description={waiting > 0 && t("waiting", { count: waiting })}
      actions={reminder}
    >
      {ballots.length === 0 && <Text c="dimmed">{t("noAnswers")}</Text>}
      {ballots.length > 0 && !step && <AnswerTable {...props} />}
      {ballots.length > 0 && step && (
        <Group gap="4px 20px">
          {waiting > 0 && (
            <Text size="sm" c="dimmed">
              {t("answeredBy")}
            </Text>
          )}
          {ballots.map((ballot) => (
            <Voter key={ballot.username ?? ballot.guest_id} {...props} ballot={ballot} />
          ))}
        </Group>
      )}
    </Section>
  );
}
