import { Text } from "@mantine/core";
import { Pin } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { Topic } from "../../core/api/types";
import { Section } from "../../core/layout/Section";
import { useDates } from "../../core/time/dates";
import { Avatar } from "../../core/ui/Avatar";
import { authorName } from "../../core/ui/authorName";
import { Loaded } from "../../core/ui/states";
import { IconTile } from "../../core/ui/Tile";
import { useFirst } from "../overview/Columns";
import { Item, Items } from "../overview/Item";
import { type Excerpt, type useActivity, useNow } from "../overview/queries";
import { Said } from "../overview/Said";

interface Props {
  excerpts: Excerpt[];
  topics: Topic[];
  pinned?: boolean;
}

function Excerpts({ excerpts, topics, pinned }: Props) {
  const dates = useDates();
  const [shown, more] = useFirst(excerpts, pinned ? 3 : excerpts.length);
  useNow();
  return (
    <>
      <Items>
        {shown.map((one) => {
          const name = authorName(one.author);
          const topic = topics.find(({ id }) => id === one.topic_id)?.topic;
          const face = <Avatar name={name} username={one.author.username} />;
          return (
            <Item
              key={one.link}
              href={one.link}
              lead={pinned ? <IconTile icon={Pin} color="yellow" /> : face}
              title={name}
              note={[topic, dates.relative(one.time)].filter(Boolean).join(" · ")}
              body={<Said excerpt={one} />}
            />
          );
        })}
      </Items>
      {more}
    </>
  );
}

export function Pins({ pins, topics }: { pins: Excerpt[]; topics: Topic[] }) {
  const { t } = useTranslation("home");
  if (pins.length === 0) return null;
  return (
    <Section title={t("front.pins")}>
      <Excerpts excerpts={pins} topics={topics} pinned />
    </Section>
  );
}

export function Recent(props: { query: ReturnType<typeof useActivity>; topics: Topic[] }) {
  const { t } = useTranslation("home");
  return (
    <Section title={t("front.recent")}>
      <Loaded query={props.query}>
        {({ recent }) =>
          recent.length > 0 ? (
            <Excerpts excerpts={recent} topics={props.topics} />
          ) : (
            <Text c="dimmed" size="sm">
              {t("front.quiet")}
            </Text>
          )
        }
      </Loaded>
    </Section>
  );
}
