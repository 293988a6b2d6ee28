import { Button } from "@mantine/core";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Vote } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Deferred } from "../../core/ui/Deferred";
import { IconTile } from "../../core/ui/Tile";
import { topicsQuery, useGroups } from "../../groups/queries";
import { useFirst } from "./Columns";
import { Item, Items } from "./Item";
import { OVERVIEW, type Overview } from "./queries";

const PollDialog = lazy(() => import("../polls/PollDialog"));

type Poll = Overview["polls"][number];

function Opened({ poll, onClose }: { poll: Poll; onClose: () => void }) {
  const group = useGroups().data?.find(({ gid }) => gid === poll.gid);
  const topic = useQuery(topicsQuery(poll.gid)).data?.find(({ id }) => id === poll.topic_id);
  return (
    <Deferred>
      {group && topic && <PollDialog {...{ group, topic, onClose }} id={poll.id} />}
    </Deferred>
  );
}

export function OpenPolls({ polls, sourceOf }: { polls: Poll[]; sourceOf: (of: Poll) => string }) {
  const { t } = useTranslation("home");
  const dates = useDates();
  const queryClient = useQueryClient();
  const [shown, more] = useFirst(polls, 3);
  // Held apart from the list, which loses a poll when it is decided in its dialog.
  const [opened, setOpened] = useState<Poll>();

  function close() {
    setOpened(undefined);
    void queryClient.invalidateQueries({ queryKey: OVERVIEW });
  }

  function facts({ answered, deadline }: Poll): string {
    const closes = deadline && t("polls.closes", { when: dates.relative(deadline) });
    return [t("polls.answers", { count: answered }), closes].filter(Boolean).join(" · ");
  }

  return (
    <>
      {polls.length > 0 && (
        <Section title={t("polls.title")}>
          <Items>
            {shown.map((poll) => (
              <Item
                key={poll.link}
                href={poll.link}
                lead={<IconTile icon={Vote} color={poll.voted ? "teal" : "grape"} />}
                title={poll.title}
                detail={`${facts(poll)} · ${sourceOf(poll)}`}
              >
                <Button
                  size="xs"
                  variant={poll.voted ? "default" : "filled"}
                  aria-description={poll.title}
                  onClick={() => setOpened(poll)}
                >
                  {t(poll.voted ? "polls.see" : "polls.answer")}
                </Button>
              </Item>
            ))}
          </Items>
          {more}
        </Section>
      )}
      {opened && <Opened poll={opened} onClose={close} />}
    </>
  );
}
