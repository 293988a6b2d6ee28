import { Hash, Lock } from "lucide-react";
import { useTranslation } from "react-i18next";
import type { TopicProps } from "../../core/plugins/slots";
import { Empty } from "../../core/ui/states";
import { JoinButton, useWayIn } from "./JoinButton";

export default function NotAMember(props: TopicProps) {
  const { t } = useTranslation("topics");
  const way = useWayIn(props);
  return (
    <Empty
      icon={props.topic.open ? Hash : Lock}
      title={t("outside.title")}
      action={<JoinButton {...props} />}
    >
      {t(`outside.ways.${way}`)}
    </Empty>
  );
}
