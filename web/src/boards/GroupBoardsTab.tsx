import { Group } from "@mantine/core";
import { useGroupAccess } from "../groups/access";
import type { GroupProps } from "../plugins/slots";
import { Loaded } from "../ui/states";
import { BoardList } from "./BoardList";
import { NewBoardButton } from "./NewBoardButton";
import { useGroupBoards } from "./queries";

export default function GroupBoardsTab({ group }: GroupProps) {
  const { whyNotManage } = useGroupAccess(group);
  return (
    <>
      <Group justify="flex-end">
        <NewBoardButton gid={group.gid} whyNot={whyNotManage} />
      </Group>
      <Loaded query={useGroupBoards(group.gid)}>{(all) => <BoardList boards={all} />}</Loaded>
    </>
  );
}
