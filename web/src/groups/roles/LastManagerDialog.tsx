import { Button, Group, Modal, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { GroupProps } from "../../core/plugins/slots";
import { useReturnFocus } from "../../core/ui/useReturnFocus";

interface Props extends GroupProps {
  onConfirm: () => void;
  onClose: () => void;
}

export function LastManagerDialog({ group, onConfirm, onClose }: Props) {
  const { t } = useTranslation("roles");
  useReturnFocus();

  function remove() {
    onClose();
    onConfirm();
  }

  return (
    <Modal opened title={t("lastManager.title")} onClose={onClose}>
      <Text>{t("lastManager.text", { name: group.name })}</Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        <Button variant="light" color="gray" onClick={remove}>
          {t("lastManager.remove")}
        </Button>
        <Button data-autofocus onClick={onClose}>
          {t("lastManager.doNothing")}
        </Button>
      </Group>
    </Modal>
  );
}
