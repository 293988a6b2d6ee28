import { useTranslation } from "react-i18next";
import { useGroupAccess } from "../groups/access";
import type { GroupProps } from "../plugins/slots";
import { Section } from "../ui/Section";
import { Loaded } from "../ui/states";
import { BoardList } from "./BoardList";
import { NewBoardButton } from "./NewBoardButton";
import { useGroupBoards } from "./queries";

export default function GroupBoardsTab({ group }: GroupProps) {
  const { t } = useTranslation("boards");
  const { whyNotManage } = useGroupAccess(group);
  return (
    <Section
      title={t("title")}
      description={t("list.ofGroup")}
      actions={<NewBoardButton gid={group.gid} whyNot={whyNotManage} />}
    >
      <Loaded query={useGroupBoards(group.gid)}>{(all) => <BoardList boards={all} />}</Loaded>
    </Section>
  );
}
