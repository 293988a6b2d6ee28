import { ChevronRight } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { Schemas } from "../../core/api/types";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { useChat } from "../chat";
import classes from "./Message.module.css";

/** How many replied and who, as a link that opens the thread. */
export function ThreadSummary({ id, thread }: { id: string; thread: Schemas["ThreadView"] }) {
  const { t } = useTranslation("chat");
  const { href } = useChat();
  const names = thread.people.map(authorName).join(", ");
  return (
    <Link href={`${href}?thread=${id}`} className={classes.thread} title={names}>
      <span className={classes.faces} role="img" aria-label={names}>
        {thread.people.map((person, index) => (
          <Avatar key={person.username ?? index} {...person} name={authorName(person)} size={22} />
        ))}
      </span>
      <strong>{t("thread.replies", { count: thread.count })}</strong>
      {thread.unread && <span className={classes.fresh}>{t("thread.new")}</span>}
      <Time at={thread.last_time} as="relative" className={classes.note} />
      <ChevronRight size={14} />
    </Link>
  );
}
