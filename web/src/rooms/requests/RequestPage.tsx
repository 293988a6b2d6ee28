import { Anchor, Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "wouter";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { Page } from "../../core/layout/Page";
import { Row, Rows, Section } from "../../core/layout/Section";
import { useMe } from "../../core/session/useSession";
import { useDates } from "../../core/time/dates";
import { Guarded } from "../../core/ui/Guarded";
import { Markdown } from "../../core/ui/Markdown";
import { Loaded } from "../../core/ui/states";
import { GrantButton } from "../access/GrantButton";
import { Fact, Facts } from "../Facts";
import {
  AFFECTED,
  givesCards,
  type RoomRequest,
  requestHref,
  roomHref,
  useRequest,
  useRequests,
} from "../queries";
import { StatusBadge } from "../StatusBadge";
import { CheckIn } from "./CheckIn";
import { Decisions } from "./Decisions";
import { EditRequestDialog } from "./EditRequestDialog";
import { History } from "./History";

interface Props {
  request: RoomRequest;
}

function Untie({ request: { id } }: Props) {
  const { t } = useTranslation("rooms");
  const untie = useAction({
    run: () => api.PATCH("/requests/{id}", { params: { path: { id } }, body: { event: null } }),
    refresh: AFFECTED,
  });
  return (
    <Button variant="subtle" size="compact-sm" onClick={() => untie.mutate()}>
      {t("event.untie")}
    </Button>
  );
}

function Details({ request }: Props) {
  const { t } = useTranslation(["rooms", "common"]);
  const dates = useDates();
  const { previous, event, status, waitlisted, waitlist_place: place } = request;
  return (
    <Section
      title={t("request.details")}
      description={waitlisted ? t("waitlist.meaning", { place }) : t(`meaning.${status}`)}
    >
      <Facts>
        <Fact label={t("request.status")}>
          <StatusBadge {...request} />
        </Fact>
        {request.reason && <Fact label={t("decide.reason")}>{request.reason}</Fact>}
        <Fact label={t("request.when")}>{dates.range(request.start_date, request.end_date)}</Fact>
        <Fact label={t("room.one")}>
          <Anchor component={Link} href={roomHref(request.room)}>
            {request.room_friendly} ({request.room})
          </Anchor>
        </Fact>
        {previous && (
          <Fact label={t("request.previous")}>
            {dates.range(previous.start_date, previous.end_date)} · {previous.room}
          </Fact>
        )}
        <Fact label={t("request.group")}>{request.group_name}</Fact>
        <Fact label={t("request.author")}>
          {request.author ? `${request.author_name} (@${request.author})` : t("common:deletedUser")}
        </Fact>
        {status === "pending" && !waitlisted && (
          <Fact label={t("request.waitsFor")}>
            {request.approvers.join(", ") || t("approvers.admins")}
          </Fact>
        )}
        {request.clashes.length > 0 && (
          <Fact label={t("request.clashesWith")}>
            <Group gap="0 12px">
              {request.clashes.map((id, at) => (
                <Anchor key={id} component={Link} href={requestHref(id)}>
                  {t("request.rival", { number: at + 1 })}
                </Anchor>
              ))}
            </Group>
          </Fact>
        )}
        {event && (
          <Fact label={t("event.one")}>
            <Group gap="xs">
              <Text>{t("event.follows", { topic: event.topic })}</Text>
              {request.can_edit && <Untie request={request} />}
            </Group>
          </Fact>
        )}
        {request.description && (
          <Fact label={t("common:description")}>
            <Markdown text={request.description} />
          </Fact>
        )}
      </Facts>
    </Section>
  );
}

function Weeks({ series, current }: { series: string; current: string }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const weeks = useRequests({ series });
  return (
    <Section title={t("series.title")}>
      <Loaded query={weeks}>
        {(all) => (
          <Rows>
            {all.map(({ id, start_date, end_date, status, waitlisted }) => (
              <Row
                key={id}
                href={id === current ? undefined : requestHref(id)}
                title={dates.range(start_date, end_date)}
                detail={id === current && t("series.shown")}
              >
                <StatusBadge status={status} waitlisted={waitlisted} />
              </Row>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}

function Actions({ request }: Props) {
  const { t } = useTranslation(["rooms", "common"]);
  const me = useMe();
  const [editing, setEditing] = useState(false);
  const live = request.status !== "denied" && request.status !== "cancelled";
  const open = live && Date.parse(request.end_date) > Date.now();
  return (
    <>
      {open && (
        <Guarded reason={!request.can_edit && t("request.whyNotEdit")}>
          <Button size="xs" variant="default" onClick={() => setEditing(true)}>
            {t("common:edit")}
          </Button>
        </Guarded>
      )}
      <Decisions
        request={request}
        moves={["cancel", "deny", "approve"]}
        clashes={request.clashes.length}
      />
      {request.status === "need_tcard" && givesCards(me) && <GrantButton request={request} />}
      {editing && <EditRequestDialog request={request} onClose={() => setEditing(false)} />}
    </>
  );
}

export default function RequestPage() {
  const { t } = useTranslation("rooms");
  const { id = "" } = useParams();
  return (
    <Loaded query={useRequest(id)}>
      {(request) => (
        <Page
          key={request.id}
          title={request.title}
          parent={{ href: "/bookings", label: t("bookings") }}
          width="narrow"
          actions={<Actions request={request} />}
        >
          <CheckIn request={request} />
          <Details request={request} />
          <History entries={request.history} />
          {request.series && <Weeks series={request.series.id} current={request.id} />}
        </Page>
      )}
    </Loaded>
  );
}
