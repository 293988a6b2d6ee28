import { Check, Clock, MapPin } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import classes from "./NextMeeting.module.css";
import { type Overview, useNow } from "./queries";
import { usePlace } from "./usePlace";
import { useReply } from "./useReply";

const ANSWERS = ["yes", "maybe", "no"] as const;
const MOST_FACES = 4;

type Meeting = NonNullable<Overview["next_meeting"]>;

function Turnout({ replies }: Pick<Meeting, "replies">) {
  const { t } = useTranslation("home");
  const going = replies.filter(({ reply }) => reply === "yes");
  const maybe = replies.filter(({ reply }) => reply === "maybe").length;
  const words = [
    going.length > 0 && t("next.going", { count: going.length }),
    maybe > 0 && t("next.maybe", { number: maybe }),
  ];
  return (
    <div className={classes.turnout} title={going.map(({ name }) => name).join(", ")}>
      {going.slice(0, MOST_FACES).map(({ name, username }) => (
        <span key={username} className={classes.face}>
          <Avatar name={name} username={username} size={24} />
        </span>
      ))}
      {words.filter(Boolean).join(" · ") || t("next.nobody")}
    </div>
  );
}

function Answers({ item }: Pick<Meeting, "item">) {
  const { t } = useTranslation("home");
  const { reply, mayReply, choose } = useReply(item);
  if (!mayReply) return null;
  return (
    <fieldset className={classes.answers} aria-label={t("next.question")}>
      {ANSWERS.map((answer) => (
        <button
          key={answer}
          type="button"
          aria-pressed={reply === answer}
          onClick={() => choose(answer)}
        >
          {reply === answer && <Check size={14} />}
          {t(`reply.${answer}`)}
        </button>
      ))}
    </fieldset>
  );
}

interface Props extends Meeting {
  href: string;
  source: string;
}

export function NextMeeting({ item, replies, href, source }: Props) {
  const { t } = useTranslation("home");
  const dates = useDates();
  const start = new Date(item.time);
  const begun = start.getTime() <= useNow();
  const part = (options: Intl.DateTimeFormatOptions) =>
    start.toLocaleDateString(dates.locale, { ...options, timeZone: dates.zone });
  const place = usePlace(item);
  const sameDay = dates.dayKey(item.time) === dates.dayKey(item.end_time);
  const when = sameDay
    ? `${dates.day(start)}, ${dates.time(start)} – ${dates.time(item.end_time)}`
    : dates.range(start, item.end_time);
  return (
    <section className={classes.card} aria-label={t("next.title")}>
      <div className={classes.top}>
        <div className={classes.date} aria-hidden>
          <small>{part({ month: "short" })}</small>
          {part({ day: "numeric" })}
        </div>
        <div className={classes.words}>
          <p className={classes.source}>
            <b>{t(begun ? "next.now" : "next.title")}</b> · {source}
          </p>
          <h2>
            <Link href={href}>{item.name}</Link>
          </h2>
          <p className={classes.facts}>
            <span>
              <Clock size={14} /> {when}
            </span>
            {place && (
              <span>
                <MapPin size={14} /> {place}
              </span>
            )}
          </p>
        </div>
      </div>
      <div className={classes.bottom}>
        <Turnout replies={replies} />
        <Answers key={item.id} item={item} />
      </div>
    </section>
  );
}
