import { Button } from "@mantine/core";
import { Lock } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { Empty } from "../../core/ui/states";
import { useGroupAccess } from "../access";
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
