import { Anchor, Button, Text, Title } from "@mantine/core";
import { ArrowLeft, Columns3, Users } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import page from "../../core/layout/Page.module.css";
import { useTitle } from "../../core/shell/useTitle";
import classes from "../Board.module.css";
import { boardHref, SHOW_ALL } from "../paths";
import { BoardMenu } from "../settings/BoardMenu";
import { SharingDialog } from "../settings/SharingDialog";
import { VisibilityToggle } from "../settings/VisibilityToggle";
import type { BoardState } from "../types";

export function BoardHeader({
  state,
  showsStatuses,
}: {
  state: BoardState;
  showsStatuses: boolean;
}) {
  const { board } = state;
  const { t } = useTranslation("boards");
  const [sharing, setSharing] = useState(false);
  useTitle(board.name);
  return (
    <div className={page.header}>
      <div className={page.titleRow}>
        <div className={page.titles} style={{ flexBasis: 280 }}>
          <Anchor
            renderRoot={(props) => <Link href="/board" state={SHOW_ALL} {...props} />}
            className={`itbkk-home ${page.parent}`}
          >
            {t("title")}
          </Anchor>
          <Title order={1} className={`itbkk-board-name ${page.title}`}>
            {board.name}
          </Title>
          <Text component="div" c="dimmed" size="sm" truncate className={page.description}>
            {board.groupName ?? board.ownerName ?? board.owner?.username}
          </Text>
        </div>
        <div className={page.actions}>
          <VisibilityToggle board={board} />
          <Button
            component={Link}
            href={boardHref(board) + (showsStatuses ? "" : "/status")}
            className={showsStatuses ? undefined : "itbkk-manage-status"}
            variant="default"
            classNames={{ section: classes.buttonIcon }}
            size="xs"
            leftSection={showsStatuses ? <ArrowLeft size={14} /> : <Columns3 size={14} />}
          >
            {t(showsStatuses ? "status.back" : "status.manage")}
          </Button>
          {board.can.readDetails && (
            <>
              <Button
                variant="default"
                classNames={{ section: classes.buttonIcon }}
                size="xs"
                leftSection={<Users size={14} />}
                onClick={() => setSharing(true)}
              >
                {t("share.button")}
              </Button>
              <BoardMenu state={state} />
            </>
          )}
        </div>
      </div>
      {sharing && <SharingDialog board={board} onClose={() => setSharing(false)} />}
    </div>
  );
}
