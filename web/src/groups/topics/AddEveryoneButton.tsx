import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../../core/plugins/slots";
import { confirm } from "../../core/ui/confirm";
import { useMembership, useOutsiders } from "./membership";

export function AddEveryoneButton(props: TopicProps) {
  const { t } = useTranslation(["topics", "common"]);
  const { addEveryone } = useMembership(props);
  const count = useOutsiders(props).length;
  if (count === 0) return null;

  async function ask() {
    const question = { title: t("everyone.title", { count }), message: t("members.addHint") };
    if (await confirm({ ...question, action: t("common:add") })) addEveryone.mutate();
  }
  return (
    <Button size="xs" variant="default" loading={addEveryone.isPending} onClick={ask}>
      {t("everyone.add")}
    </Button>
  );
}
