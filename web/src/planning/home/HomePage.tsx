import { lazy } from "react";
import { useTranslation } from "react-i18next";
import type { Group } from "../../core/api/types";
import { Page } from "../../core/layout/Page";
import { Slot } from "../../core/plugins/Slot";
import { useUnread } from "../../core/shell/unread";
import { useDates } from "../../core/time/dates";
import { Deferred } from "../../core/ui/Deferred";
import { Loaded } from "../../core/ui/states";
import { useGroups } from "../../groups/queries";
import { sourceOf } from "../agenda/agenda";
import { useOpenItem } from "../agenda/useOpenItem";
import { Columns } from "../overview/Columns";
import { ComingUp } from "../overview/ComingUp";
import { NextMeeting } from "../overview/NextMeeting";
import { OpenPolls } from "../overview/OpenPolls";
import { OwnTasks } from "../overview/OwnTasks";
import { type Overview, useNow, useOverview } from "../overview/queries";
import { GroupsSection } from "./GroupsSection";
import { Welcome } from "./Welcome";

// Neither its code nor its request is needed until something is unread.
const UnreadSection = lazy(() => import("./UnreadSection"));

function Home({ groups, overview }: { groups: Group[]; overview: Overview }) {
  const { agenda, next_meeting: next, polls } = overview;
  const { hrefOf, dialog } = useOpenItem(agenda);
  const { messages } = useUnread();
  const inGroups = groups.length > 0;
  return (
    <>
      <Columns
        lead={
          <>
            {next && (
              <NextMeeting {...next} href={hrefOf(next.item)} source={sourceOf(next.item)} />
            )}
            <Slot name="home.main" props={{}} />
            {!inGroups && <Welcome />}
          </>
        }
        aside={
          <>
            <OpenPolls polls={polls} sourceOf={({ group_name }) => group_name} />
            {(inGroups || overview.open_tasks > 0) && <OwnTasks {...overview} />}
            <Deferred>{messages > 0 && <UnreadSection />}</Deferred>
            <Slot name="home.aside" props={{}} />
          </>
        }
        main={
          <>
            {(inGroups || agenda.length > 0) && (
              <ComingUp items={agenda} featured={next?.item.id} {...{ hrefOf, sourceOf }} />
            )}
            {inGroups && <GroupsSection groups={groups} />}
          </>
        }
      />
      {dialog}
    </>
  );
}

export default function HomePage() {
  const { t } = useTranslation();
  const today = useDates().date(useNow());
  const groups = useGroups();
  const overview = useOverview();
  return (
    <Page title={t("nav.home")} description={today}>
      <Loaded query={groups}>
        {(mine) => (
          <Loaded query={overview}>{(data) => <Home groups={mine} overview={data} />}</Loaded>
        )}
      </Loaded>
    </Page>
  );
}
