import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas, Topic } from "../../core/api/types";
import { Row, Rows, Section } from "../../core/layout/Section";
import { PersonCard } from "../../core/people/PersonCard";
import type { GroupProps, TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import { useGroupAccess } from "../access";
import { useJoinRequests, useMembership } from "./membership";

function RequestRow({ request, ...props }: TopicProps & { request: Schemas["JoinRequestView"] }) {
  const { t } = useTranslation("topics");
  const { username, name, topic } = request;
  const { add, drop } = useMembership(props);
  const date = useDates().date(request.time);
  return (
    <Row
      lead={<Avatar name={name} username={username} />}
      title={<PersonCard username={username} name={name} />}
      detail={t("requests.asked", { topic, date })}
    >
      <Button
        size="xs"
        variant="default"
        loading={drop.isPending}
        onClick={() => drop.mutate(username)}
      >
        {t("requests.decline")}
      </Button>
      <Button size="xs" loading={add.isPending} onClick={() => add.mutate([username])}>
        {t("requests.approve")}
      </Button>
    </Row>
  );
}

/** For managers: who waits to join one of these topics. */
export function JoinRequests({ group, topics }: GroupProps & { topics: Topic[] }) {
  const { t } = useTranslation("topics");
  const { whyNotManage } = useGroupAccess(group);
  const requests = useJoinRequests(group.gid).data ?? [];
  const rows = topics.flatMap((topic) =>
    requests
      .filter(({ topic_id }) => topic_id === topic.id)
      .map((one) => (
        <RequestRow key={`${topic.id}/${one.username}`} group={group} topic={topic} request={one} />
      )),
  );
  if (whyNotManage || rows.length === 0) return null;
  return (
    <Section title={t("requests.title")} description={t("members.addHint")}>
      <Rows>{rows}</Rows>
    </Section>
  );
}
