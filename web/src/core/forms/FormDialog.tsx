import { Button, Group, Modal, Stack } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useReturnFocus } from "../ui/useReturnFocus";
import classes from "./FormDialog.module.css";

interface Props {
  title: string;
  /** The verb on the submit button. */
  action: string;
  /** On the button that leaves, where "Cancel" could be taken for the action. */
  dismiss?: string;
  pending: boolean;
  onSubmit: ComponentProps<"form">["onSubmit"];
  onClose: () => void;
  size?: string;
  children: ReactNode;
}

/** A form in a dialog. Mount it to open it, so that each opening starts with a fresh form. */
export function FormDialog({
  title,
  action,
  dismiss,
  pending,
  onSubmit,
  onClose,
  size,
  children,
}: Props) {
  const { t } = useTranslation();
  useReturnFocus();
  return (
    // A stray click beside the dialog must not throw away what was typed.
    <Modal opened title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form onSubmit={onSubmit}>
        <Stack gap="sm">
          {children}
          <Group justify="flex-end" gap="xs" className={classes.buttons}>
            <Button variant="default" onClick={onClose}>
              {dismiss ?? t("cancel")}
            </Button>
            <Button type="submit" loading={pending}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
