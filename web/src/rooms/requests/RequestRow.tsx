import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { authorName } from "../../core/ui/authorName";
import { type Bundle, bySeries } from "../bundles";
import { type RoomRequest, requestHref } from "../queries";
import { StatusBadge } from "../StatusBadge";

/** A request, or several weeks of a series. */
export function RequestRow({ weeks, children }: { weeks: Bundle; children?: ReactNode }) {
  const { t } = useTranslation("rooms");
  const dates = useDates();
  const [first, ...more] = weeks;
  const { previous } = first;
  const when = dates.range(first.start_date, first.end_date);
  const author = authorName({ username: first.author, name: first.author_name });
  const detail = (
    <>
      <div>{more.length ? t("series.andMore", { when, count: more.length }) : when}</div>
      <div>{[first.room_friendly, first.group_name, author].join(" · ")}</div>
      {previous && (
        <div>
          {t("request.previous")}: {dates.range(previous.start_date, previous.end_date)} ·{" "}
          {previous.room}
        </div>
      )}
    </>
  );
  return (
    <Row href={requestHref(first.id)} title={first.title} detail={detail}>
      {children}
    </Row>
  );
}

export function RequestRows({ requests }: { requests: RoomRequest[] }) {
  return (
    <Rows>
      {bySeries(requests).map((weeks) => (
        <RequestRow key={weeks[0].id} weeks={weeks}>
          <StatusBadge {...weeks[0]} />
        </RequestRow>
      ))}
    </Rows>
  );
}
