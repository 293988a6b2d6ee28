import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { authorName } from "../../core/ui/authorName";
import { DateTile } from "../../core/ui/Tile";
import { type Bundle, bySeries } from "../bundles";
import { type RoomRequest, requestHref } from "../queries";
import { StatusBadge } from "../StatusBadge";

interface Props {
  weeks: Bundle;
  /** The list is one group's, whose name need not be repeated. */
  withinGroup?: boolean;
  children?: ReactNode;
}

/** A request, or several weeks of a series. */
export function RequestRow({ weeks, withinGroup, children }: Props) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const [first, ...more] = weeks;
  const { previous } = first;
  const when = dates.range(first.start_date, first.end_date);
  const author = authorName({ username: first.author, name: first.author_name });
  const detail = (
    <>
      <div>{more.length ? t("series.andMore", { when, count: more.length }) : when}</div>
      <div>
        {[first.room_friendly, !withinGroup && first.group_name, author]
          .filter(Boolean)
          .join(" · ")}
      </div>
      {previous && (
        <div>
          {t("request.previous")}: {dates.range(previous.start_date, previous.end_date)} ·{" "}
          {previous.room}
        </div>
      )}
    </>
  );
  return (
    <Row
      lead={<DateTile at={first.start_date} />}
      href={requestHref(first.id)}
      title={first.title}
      detail={detail}
    >
      {children}
    </Row>
  );
}

export function RequestRows({
  requests,
  withinGroup,
}: {
  requests: RoomRequest[];
  withinGroup?: boolean;
}) {
  return (
    <Rows>
      {bySeries(requests).map((weeks) => (
        <RequestRow key={weeks[0].id} weeks={weeks} withinGroup={withinGroup}>
          <StatusBadge {...weeks[0]} />
        </RequestRow>
      ))}
    </Rows>
  );
}
