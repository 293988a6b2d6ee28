import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useMe } from "../../core/session/useSession";
import { CopyButton } from "../../core/ui/CopyButton";
import classes from "./factors.module.css";

/** They are shown this once, so only the button closes it. */
export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }) {
  const { t } = useTranslation("factors");
  const { username } = useMe();
  const heading = t("recovery.fileHeading", { username, host: location.host });
  const file = `${heading}\n\n${codes.join("\n")}\n`;
  return (
    <Modal
      opened
      title={t("recovery.save")}
      onClose={onDone}
      withCloseButton={false}
      closeOnClickOutside={false}
      closeOnEscape={false}
    >
      <Stack gap="sm">
        <Text>{t("recovery.saveText")}</Text>
        <ul className={classes.recovery} aria-label={t("recovery.title")}>
          {codes.map((code) => (
            <li key={code}>{code}</li>
          ))}
        </ul>
        <Group gap="xs">
          <CopyButton value={codes.join("\n")} variant="default" />
          <Button
            component="a"
            variant="default"
            download="weschedule-recovery-codes.txt"
            href={`data:text/plain;charset=utf-8,${encodeURIComponent(file)}`}
          >
            {t("recovery.download")}
          </Button>
          <Button ms="auto" onClick={onDone}>
            {t("recovery.saved")}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
