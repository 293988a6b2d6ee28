import type { GroupProps } from "../../core/plugins/slots";
import { Loaded } from "../../core/ui/states";
import { useTopics } from "../../groups/queries";
import { JoinRequests } from "../../groups/topics/JoinRequests";
import { useOpenItem } from "../agenda/useOpenItem";
import { Columns } from "../overview/Columns";
import { ComingUp } from "../overview/ComingUp";
import { NextMeeting } from "../overview/NextMeeting";
import { OpenPolls } from "../overview/OpenPolls";
import { OwnTasks } from "../overview/OwnTasks";
import { useActivity, useOverview } from "../overview/queries";
import { Pins, Recent } from "./Activity";
import { FirstSteps, useFirstSteps } from "./FirstSteps";
import { NoMeeting } from "./NoMeeting";
import { People } from "./People";
import { TopicTiles } from "./TopicTiles";

const sourceOf = ({ topic }: { topic?: string | null }) => topic ?? "";

/** A group's front page. */
export default function FrontTab({ group }: GroupProps) {
  const overview = useOverview(group.gid);
  const activity = useActivity(group.gid);
  const topics = useTopics(group.gid).data ?? [];
  const { hrefOf, dialog } = useOpenItem(overview.data?.agenda);
  const starting = useFirstSteps(group);
  const place = { group, topics };
  return (
    <Loaded query={overview}>
      {({ agenda, next_meeting: next, polls, ...tasks }) => (
        <>
          <Columns
            lead={
              <>
                {next && (
                  <NextMeeting {...next} href={hrefOf(next.item)} source={sourceOf(next.item)} />
                )}
                {starting.shown ? (
                  <FirstSteps
                    {...place}
                    leads={!next}
                    planned={agenda.length + polls.length > 0}
                    spoken={Boolean(activity.data?.recent.length)}
                    onHide={starting.hide}
                  />
                ) : (
                  !next && <NoMeeting {...place} />
                )}
                {group.local_admin && <JoinRequests {...place} />}
                <TopicTiles {...place} />
              </>
            }
            aside={
              <>
                <OpenPolls polls={polls} sourceOf={sourceOf} />
                <OwnTasks {...tasks} />
                <Pins pins={activity.data?.pins ?? []} topics={topics} />
                {agenda.length > 0 ? (
                  <ComingUp items={agenda} featured={next?.item.id} {...{ hrefOf, sourceOf }} />
                ) : (
                  <People group={group} />
                )}
              </>
            }
            main={
              <>
                <Recent query={activity} topics={topics} />
                {agenda.length > 0 && <People group={group} />}
              </>
            }
          />
          {dialog}
        </>
      )}
    </Loaded>
  );
}
