import { Text } from "@mantine/core";
import {
  CalendarCheck,
  CalendarDays,
  DoorOpen,
  Hash,
  type LucideIcon,
  MessageSquareText,
  Paperclip,
  SquareCheck,
  SquareKanban,
  Vote,
} from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row } from "../../core/layout/Section";
import { Time } from "../../core/time/Time";
import { Avatar } from "../../core/ui/Avatar";
import { type Hit, type Kind, useHitHref } from "../queries";
import classes from "./Search.module.css";

/** The other kinds show a face. */
const ICONS: Partial<Record<Kind, LucideIcon>> = {
  board: SquareKanban,
  booking: CalendarCheck,
  comment: MessageSquareText,
  event: CalendarDays,
  file: Paperclip,
  poll: Vote,
  room: DoorOpen,
  task: SquareCheck,
  topic: Hash,
};
const TIMELESS: Kind[] = ["group", "topic", "board", "room", "person"];

function Marked({ parts }: { parts: Hit["text_parts"] }) {
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts never change places
  const marked = parts.map(({ text, match }, at) => (match ? <mark key={at}>{text}</mark> : text));
  return <bdi className={classes.marked}>{marked}</bdi>;
}

function Lead({ hit: { kind, title, username } }: { hit: Hit }) {
  const Icon = ICONS[kind];
  const group = kind === "group";
  return (
    <span className={classes.lead} data-icon={Boolean(Icon)}>
      {Icon ? (
        <Icon size={17} />
      ) : (
        <Avatar name={title} username={group ? null : username} square={group} />
      )}
    </span>
  );
}

export function HitRow({ hit }: { hit: Hit }) {
  const { t } = useTranslation("search");
  const hrefOf = useHitHref();
  const { kind } = hit;
  const path = [
    kind !== "group" && hit.group_name,
    kind !== "topic" && hit.topic,
    kind !== "board" && hit.board_name,
    hit.conversation_id && t("kind.conversation"),
  ];
  const facts = [t(`kind.${kind}`), path.filter(Boolean).join(" › ")];
  return (
    <Row
      lead={<Lead hit={hit} />}
      title={<Marked parts={hit.title_parts} />}
      href={hrefOf(hit)}
      detail={
        <>
          {hit.text && (
            <Text inherit c="var(--mantine-color-text)" lineClamp={3}>
              <Marked parts={hit.text_parts} />
            </Text>
          )}
          <Text size="xs" mt={2}>
            {facts.filter(Boolean).join(" · ")}
            {!TIMELESS.includes(kind) && (
              <>
                {" · "}
                <Time at={hit.time} />
              </>
            )}
          </Text>
        </>
      }
    />
  );
}
