import { useLocation } from "wouter";
import type { TopicProps } from "../../core/plugins/slots";
import { useDates } from "../../core/time/dates";
import { topicHref } from "../../groups/queries";
import { theNextHour } from "./draft";
import { NewEventDialog } from "./EventDialogs";

/** Plans an event from any page, and leads to it in its calendar. */
export default function PlanEvent(props: TopicProps & { onClose: () => void }) {
  const [, navigate] = useLocation();
  const { zone } = useDates();
  const { gid, id } = props.topic;
  return (
    <NewEventDialog
      {...props}
      stretch={theNextHour(zone)}
      onSaved={(event) => navigate(`${topicHref(gid, id)}/calendar?event=${event.id}`)}
    />
  );
}
