import { Button } from "@mantine/core";
import { Lock } from "lucide-react";
import { useTranslation } from "react-i18next";
import { useGroupAccess } from "../groups/access";
import type { TopicProps } from "../plugins/slots";
import { useMe } from "../session/useSession";
import { Empty } from "../ui/states";
import { useMembership } from "./membership";

export function NotAMember({ group, topic }: TopicProps) {
  const { t } = useTranslation("topics");
  const { username } = useMe();
  const { add } = useMembership({ group, topic });
  const mayJoin = !useGroupAccess(group).whyNotManage && group.joined_time !== null;
  const join = mayJoin && (
    <Button loading={add.isPending} onClick={() => add.mutate([username])}>
      {t("outside.join")}
    </Button>
  );
  return (
    <Empty icon={Lock} title={t("outside.title")} action={join}>
      {t(mayJoin ? "outside.manager" : "outside.ask")}
    </Empty>
  );
}
