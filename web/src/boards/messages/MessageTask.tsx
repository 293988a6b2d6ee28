import { Anchor } from "@mantine/core";
import { SquareCheckBig } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import type { MessageProps } from "../../core/plugins/slots";
import { taskHref } from "../paths";
import { useBoards } from "../queries";

/** The link from a message to its task, for readers who have that board. */
export default function MessageTask({ message: { task } }: MessageProps) {
  const { t } = useTranslation("boards");
  const board = useBoards().data?.find(({ id }) => id === task?.board_id);
  if (!task || !board) return null;
  return (
    <Anchor component={Link} href={taskHref({ id: task.task_id, boardId: board.id })} size="xs">
      <SquareCheckBig size={13} style={{ verticalAlign: -2 }} />{" "}
      {t("chat.taskOn", { board: board.name })}
    </Anchor>
  );
}
