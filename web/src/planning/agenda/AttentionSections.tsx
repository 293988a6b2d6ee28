import { useTranslation } from "react-i18next";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { UnreadCount } from "../../core/ui/UnreadCount";
import { topicHref } from "../../groups/queries";
import { sourceOf, useAttention } from "./agenda";

/** Unread topics and overdue tasks. Invitations and room requests bring their own sections. */
export default function AttentionSections() {
  const { t } = useTranslation("planning");
  const dates = useDates();
  const { unread = [], overdue = [] } = useAttention().data ?? {};
  return (
    <>
      {unread.length > 0 && (
        <Section title={t("agenda.unread")}>
          <Rows>
            {unread.map(({ gid, group_name, topic_id, topic, unread }) => (
              <Row key={topic_id} href={topicHref(gid, topic_id)} title={topic} detail={group_name}>
                <UnreadCount count={unread} />
              </Row>
            ))}
          </Rows>
        </Section>
      )}
      {overdue.length > 0 && (
        <Section title={t("agenda.overdue")}>
          <Rows>
            {overdue.map((task) => (
              <Row
                key={task.id}
                href={task.link}
                title={task.name}
                detail={`${sourceOf(task)} · ${dates.relative(task.time)}`}
              />
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
}
