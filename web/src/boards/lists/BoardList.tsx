import { Badge, Group, SimpleGrid, Text } from "@mantine/core";
import { SquareKanban } from "lucide-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Avatar } from "../../core/ui/Avatar";
import { Empty } from "../../core/ui/states";
import classes from "../Board.module.css";
import { boardHref } from "../paths";
import type { Board } from "../types";

function Tile({ board }: { board: Board }) {
  const { t } = useTranslation("boards");
  const shared = board.accessRight && t("list.sharedBy", { username: board.owner?.username });
  return (
    <Link href={boardHref(board)} className={classes.tile}>
      <Avatar name={board.name} size={36} square />
      <div className={classes.tileText}>
        <Text fw={600} lineClamp={2}>
          {board.name}
        </Text>
        <Group gap={6} mt={2}>
          <Text size="sm" c="dimmed" truncate>
            {board.groupName ?? shared ?? t("list.personal")}
          </Text>
          {board.visibility === "PUBLIC" && <Badge color="teal">{t("visibility.PUBLIC")}</Badge>}
          {!board.can.editOwnTasks && <Badge color="gray">{t("list.readOnly")}</Badge>}
        </Group>
      </div>
    </Link>
  );
}

export function BoardList({ boards }: { boards: Board[] }) {
  const { t } = useTranslation("boards");
  if (boards.length === 0) {
    return (
      <Empty icon={SquareKanban} title={t("list.empty")}>
        {t("list.emptyHint")}
      </Empty>
    );
  }
  return (
    <SimpleGrid minColWidth={280} spacing="sm">
      {boards.map((board) => (
        <Tile key={board.id} board={board} />
      ))}
    </SimpleGrid>
  );
}
