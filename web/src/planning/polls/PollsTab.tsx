import { Anchor, Badge, Group } from "@mantine/core";
import { ChevronLeft, Vote } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "wouter";
import { useWhyNotPlan } from "../../calendar/access";
import { PageBody } from "../../core/layout/Page";
import { Row, Rows, Section } from "../../core/layout/Section";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { Empty, Loaded, LoadMore } from "../../core/ui/states";
import { DateTile, IconTile } from "../../core/ui/Tile";
import NewPollDialog from "./organising/NewPollDialog";
import PollPanel from "./PollPanel";
import classes from "./Polls.module.css";
import { StateBadge, useFacts } from "./parts";
import { pollHref, usePolls } from "./queries";

function PollList(place: TopicProps) {
  const { t } = useTranslation("polls");
  const dates = useDates();
  const facts = useFacts(dates);
  const polls = usePolls(place);
  const whyNot = useWhyNotPlan(place);
  const [asking, setAsking] = useState(false);
  const add = (
    <Guarded reason={whyNot}>
      <AddButton onClick={() => setAsking(true)}>{t("new.title")}</AddButton>
    </Guarded>
  );
  const empty = (
    <Empty icon={Vote} title={t("empty")}>
      {t("emptyText")}
    </Empty>
  );
  return (
    <Section title={t("title")} actions={add}>
      <Loaded query={polls} empty={empty}>
        {(all) => (
          <Rows>
            {all.map((poll) => (
              <Row
                key={poll.id}
                lead={poll.time ? <DateTile at={poll.time} /> : <IconTile icon={Vote} />}
                title={poll.title}
                href={pollHref(place, poll.id)}
                detail={poll.time ? t("setFor", { time: dates.dateTime(poll.time) }) : facts(poll)}
              >
                {poll.state === "open" && !poll.voted && (
                  <Badge color="orange">{t("notAnswered")}</Badge>
                )}
                <StateBadge state={poll.state} />
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
      <LoadMore query={polls} />
      {asking && <NewPollDialog {...place} onClose={() => setAsking(false)} />}
    </Section>
  );
}

export default function PollsTab(place: TopicProps) {
  const { t } = useTranslation("polls");
  const id = useSearchParams()[0].get("poll");
  return (
    <PageBody key={id}>
      {id && (
        <Anchor component={Link} href={pollHref(place)} size="sm" w="fit-content" mb={-8}>
          <Group gap={2} component="span">
            <ChevronLeft size={15} />
            {t("all")}
          </Group>
        </Anchor>
      )}
      {id ? (
        <div className={classes.onPage}>
          <PollPanel {...place} id={id} />
        </div>
      ) : (
        <PollList {...place} />
      )}
    </PageBody>
  );
}
