import { useDroppable } from "@dnd-kit/core";
import { Title, UnstyledButton } from "@mantine/core";
import { ChevronsLeftRight, ChevronsRightLeft, Plus } from "lucide-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import { Dot, statusName } from "../marks";
import { CardList, type ListProps } from "./CardList";
import { Composer } from "./Composer";
import classes from "./Kanban.module.css";

interface Props extends ListProps {
  onFold: (folded: boolean) => void;
  onCompose: (open: boolean) => void;
  onAdd: (title: string) => Promise<boolean>;
}

function Count({ state, status, tasks }: Props) {
  const { id, limit, taskCount } = status;
  const count = state.unread[id] ? taskCount : tasks.length;
  return (
    <span className={classes.count} data-full={limit !== null && taskCount >= limit}>
      {limit === null ? count : `${taskCount} / ${limit}`}
    </span>
  );
}

/** A strip that still takes a dropped card. */
export function FoldedColumn(props: Props) {
  const { t } = useTranslation("boards");
  const { status, carrying, onFold } = props;
  const { setNodeRef } = useDroppable({ id: status.id });
  const name = statusName(status.name);
  return (
    <section
      ref={setNodeRef}
      className={`${classes.column} ${classes.folded}`}
      aria-label={name}
      data-target={carrying.carried?.gap.statusId === status.id}
    >
      <UnstyledButton
        aria-expanded={false}
        title={t("fold.open", { status: name })}
        onClick={() => onFold(false)}
      >
        <ChevronsLeftRight size={15} />
        <Dot color={status.color} />
        <span className={classes.name}>{name}</span>
        <Count {...props} />
      </UnstyledButton>
    </section>
  );
}

export function Column(props: Props) {
  const { t } = useTranslation("boards");
  const { state, status, carrying, composing, onFold, onCompose, onAdd } = props;
  const name = statusName(status.name);
  const adding = t("task.addTo", { status: name });
  return (
    <section
      className={classes.column}
      aria-label={name}
      data-target={carrying.carried?.gap.statusId === status.id}
    >
      <div className={classes.heading} title={status.description || undefined}>
        <Dot color={status.color} />
        <Title order={2} className={classes.name}>
          {name}
        </Title>
        <Count {...props} />
        <IconButton
          icon={ChevronsRightLeft}
          size={28}
          ml="auto"
          className={classes.quiet}
          aria-expanded
          label={t("fold.close", { status: name })}
          onClick={() => onFold(true)}
        />
        {state.board.can.editAllTasks && (
          <IconButton icon={Plus} size={28} label={adding} onClick={() => onCompose(true)} />
        )}
      </div>
      <CardList {...props} />
      {state.board.can.editAllTasks && (
        <>
          <Composer
            label={t("compose.title", { status: name })}
            open={composing}
            onOpen={onCompose}
            onAdd={onAdd}
          />
          {!composing && (
            <UnstyledButton className={classes.add} onClick={() => onCompose(true)}>
              <Plus size={15} /> {t("compose.open")}
            </UnstyledButton>
          )}
        </>
      )}
    </section>
  );
}
