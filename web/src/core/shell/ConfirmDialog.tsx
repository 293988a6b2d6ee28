import { Button, Group, Modal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import type { OpenQuestion } from "../ui/confirm";
import { useReturnFocus } from "../ui/useReturnFocus";

// Mantine closes every open dialog on Escape, unless the focused element carries this mark.
const ONLY_THIS_DIALOG = { "data-mantine-stop-propagation": true };

export default function ConfirmDialog({ title, message, action, danger, answer }: OpenQuestion) {
  const { t } = useTranslation();
  const cancel = () => answer(false);
  useReturnFocus();
  // The question belongs to the page that asked it.
  useWindowEvent("popstate", cancel);
  return (
    <Modal
      opened
      title={title}
      onClose={cancel}
      zIndex={250}
      withCloseButton={false}
      onKeyDown={({ key }) => key === "Escape" && cancel()}
    >
      <Text component="div">{message}</Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        <Button {...ONLY_THIS_DIALOG} variant="default" data-autofocus onClick={cancel}>
          {t("cancel")}
        </Button>
        <Button
          {...ONLY_THIS_DIALOG}
          color={danger ? "red" : undefined}
          onClick={() => answer(true)}
        >
          {action}
        </Button>
      </Group>
    </Modal>
  );
}
