import { Button, Highlight, Paper, Stack, Text } from "@mantine/core";
import { CalendarDays, MessageSquare, SearchX, SquareCheck } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Row, Rows } from "../core/layout/Section";
import { Time } from "../core/time/Time";
import { Empty, Loaded } from "../core/ui/states";
import { type Hit, type Kind, useSearch } from "./queries";

const ICONS = { message: MessageSquare, event: CalendarDays, task: SquareCheck };

export function Results({ words, kind }: { words: string; kind: Kind | undefined }) {
  const { t } = useTranslation("search");
  const search = useSearch(words, kind);
  const nothing = search.hasNextPage ? (
    <Text c="dimmed" ta="center">
      {t("noneYet")}
    </Text>
  ) : (
    <Empty icon={SearchX} title={t("none.title", { words })}>
      {t("none.text")}
    </Empty>
  );
  return (
    <Stack aria-live="polite">
      <Loaded query={search} empty={nothing}>
        {(hits) => (
          <Paper withBorder px="md" py={4}>
            <Rows>
              {hits.map((hit) => (
                <HitRow key={hit.link} hit={hit} words={words.split(/\s+/)} />
              ))}
            </Rows>
          </Paper>
        )}
      </Loaded>
      {search.hasNextPage && (
        <Button
          variant="default"
          mx="auto"
          loading={search.isFetchingNextPage}
          onClick={() => search.fetchNextPage()}
        >
          {t("further")}
        </Button>
      )}
    </Stack>
  );
}

function HitRow({ hit, words }: { hit: Hit; words: string[] }) {
  const { t } = useTranslation("search");
  const Icon = ICONS[hit.kind];
  const place =
    [hit.group_name, hit.topic, hit.board_name].filter(Boolean).join(" › ") || t("direct");
  const marked = (text: string) => (
    <Highlight span inherit highlight={words}>
      {text}
    </Highlight>
  );
  return (
    <Row
      lead={<Icon size={18} role="img" aria-label={t(`kinds.${hit.kind}`)} />}
      title={hit.kind === "message" ? hit.title : marked(hit.title)}
      href={hit.link}
      detail={
        <>
          <Text inherit c="var(--mantine-color-text)" lineClamp={3}>
            {marked(hit.text)}
          </Text>
          {place} · <Time at={hit.time} />
        </>
      }
    />
  );
}
