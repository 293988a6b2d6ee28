import { Skeleton } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Markdown } from "./Markdown";

/** In place of a message's card: its outline while it loads, and the message's words if it cannot. */
export function CardStandIn({ text, failed }: { text: string; failed?: boolean }) {
  const { t } = useTranslation();
  if (failed) return <Markdown text={text} />;
  return <Skeleton role="status" aria-label={t("loading")} radius="lg" h={132} maw={520} my={4} />;
}
