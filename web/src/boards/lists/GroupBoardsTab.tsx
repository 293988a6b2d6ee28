import { useTranslation } from "react-i18next";
import { Section } from "../../core/layout/Section";
import type { GroupProps } from "../../core/plugins/slots";
import { Loaded } from "../../core/ui/states";
import { useGroupAccess } from "../../groups/access";
import { useGroupBoards } from "../queries";
import { BoardList } from "./BoardList";
import { NewBoardButton } from "./NewBoardButton";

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
