import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../../core/plugins/slots";
import { useMe } from "../../core/session/useSession";
import { Guarded } from "../../core/ui/Guarded";
import { useGroupAccess } from "../access";
import { useJoinRequests, useMembership } from "./membership";

/** How the reader gets into a topic that they are not in. */
export function useWayIn({ group, topic }: TopicProps) {
  const { username } = useMe();
  const { manages } = useGroupAccess(group);
  const requests = useJoinRequests(group.gid).data;
  if (group.joined_time === null) return "stranger";
  if (topic.open) return "open";
  if (manages) return "manager";
  const asked = requests?.some((one) => one.topic_id === topic.id && one.username === username);
  return asked ? "asked" : "closed";
}

export function JoinButton({ size, ...props }: TopicProps & { size?: "xs" }) {
  const { t } = useTranslation(["topics", "common"]);
  const { username } = useMe();
  const { add, ask, drop } = useMembership(props);
  const way = useWayIn(props);
  if (way === "stranger") return null;
  const joining = ["join", () => add.mutate([username])] as const;
  const [action, act] = {
    open: joining,
    manager: joining,
    closed: ["ask", () => ask.mutate()] as const,
    asked: ["withdraw", () => drop.mutate(username)] as const,
  }[way];
  return (
    <Guarded reason={props.group.archived && t("common:readOnly.archived")}>
      <Button
        size={size}
        variant={way === "open" || (!size && way !== "asked") ? "filled" : "default"}
        loading={add.isPending || ask.isPending || drop.isPending}
        onClick={act}
      >
        {t(`outside.${action}`)}
      </Button>
    </Guarded>
  );
}
