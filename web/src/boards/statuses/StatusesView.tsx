import { Badge } from "@mantine/core";
import { ArrowDown, ArrowUp, Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../core/api/client";
import { useAction } from "../../core/api/useAction";
import { PageBody } from "../../core/layout/Page";
import { Row, Rows, Section } from "../../core/layout/Section";
import { AddButton } from "../../core/ui/AddButton";
import { Guarded } from "../../core/ui/Guarded";
import { IconButton } from "../../core/ui/IconButton";
import { Dot, statusName } from "../marks";
import { useRights } from "../rights";
import { boardKey } from "../sync";
import type { BoardState, Status } from "../types";
import { DeleteStatusDialog } from "./DeleteStatusDialog";
import { StatusDialog } from "./StatusDialog";

function StatusRow({ state, status }: { state: BoardState; status: Status }) {
  const { t } = useTranslation("boards");
  const { board, statuses } = state;
  const { limit, position, taskCount } = status;
  const name = statusName(status.name);
  const [dialog, setDialog] = useState<"edit" | "delete" | null>(null);
  const whyNot = useRights(board).whyNotManageStatuses ?? (status.fixed && t("status.fixed"));
  const params = { path: { id: board.id, sid: status.id } };
  const move = useAction({
    run: (to: number) =>
      api.PUT("/v3/boards/{id}/statuses/{sid}", { params, body: { position: to } }),
    refresh: [boardKey(board.id)],
  });
  const whyNotTo = (to: number) => whyNot || (statuses[to]?.fixed && t("status.fixed"));
  const controls = [
    ["up", ArrowUp, whyNotTo(position - 1), () => move.mutate(position - 1)],
    ["down", ArrowDown, whyNotTo(position + 1), () => move.mutate(position + 1)],
    ["edit", Pencil, whyNot, () => setDialog("edit")],
    ["delete", Trash2, whyNot, () => setDialog("delete")],
  ] as const;
  const shared = { state, status, onClose: () => setDialog(null) };
  return (
    <Row lead={<Dot color={status.color} />} title={name} detail={status.description}>
      <Badge color="gray">
        {limit === null
          ? t("status.count", { count: taskCount })
          : t("status.ofLimit", { tasks: taskCount, limit })}
      </Badge>
      {controls.map(([verb, icon, reason, onClick]) => (
        <Guarded key={verb} reason={reason}>
          <IconButton icon={icon} label={t(`status.${verb}`, { name })} onClick={onClick} />
        </Guarded>
      ))}
      {dialog === "edit" && <StatusDialog {...shared} />}
      {dialog === "delete" && <DeleteStatusDialog {...shared} />}
    </Row>
  );
}

export function StatusesView({ state }: { state: BoardState }) {
  const { t } = useTranslation("boards");
  const [adding, setAdding] = useState(false);
  const add = (
    <Guarded reason={useRights(state.board).whyNotManageStatuses}>
      <AddButton onClick={() => setAdding(true)}>{t("status.add")}</AddButton>
    </Guarded>
  );
  return (
    <PageBody width="narrow">
      <Section title={t("status.title")} description={t("status.hint")} actions={add}>
        <Rows>
          {state.statuses.map((status) => (
            <StatusRow key={status.id} state={state} status={status} />
          ))}
        </Rows>
      </Section>
      {adding && <StatusDialog state={state} onClose={() => setAdding(false)} />}
    </PageBody>
  );
}
