import { Text, UnstyledButton, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Task } from "../types";
import classes from "./Fields.module.css";
import { type Field, pick } from "./picking";

interface Props {
  field: Field;
  task: Task;
  /** Why the reader may not change it. */
  whyNot: string | null;
  /** Shown while it has no value. */
  empty?: string;
  children: ReactNode;
}

/** A field's value, which opens its picker. */
export function FieldButton({ field, task, whyNot, empty = "—", children }: Props) {
  const { t } = useTranslation("boards");
  const value = children || (
    <Text span inherit c="dimmed">
      {empty}
    </Text>
  );
  if (whyNot) {
    return (
      <span className={classes.value} title={whyNot}>
        {value}
      </span>
    );
  }
  return (
    <UnstyledButton
      className={classes.value}
      aria-haspopup="dialog"
      onClick={(event) => pick(field, [task], event.currentTarget)}
    >
      <VisuallyHidden>{t(`field.${field}`)}: </VisuallyHidden>
      {value}
    </UnstyledButton>
  );
}
