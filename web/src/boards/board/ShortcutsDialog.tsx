import { Kbd, Modal, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useReturnFocus } from "../../core/ui/useReturnFocus";
import classes from "../Board.module.css";
import { type Command, KEYS } from "./shortcuts";

const SIGNS: Record<string, string> = {
  ArrowDown: "↓",
  ArrowUp: "↑",
  ArrowLeft: "←",
  ArrowRight: "→",
  Enter: "↵",
  Escape: "Esc",
};

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("boards");
  useReturnFocus();
  const cap = (key: string) => (key === " " ? t("keys.space") : (SIGNS[key] ?? key.toUpperCase()));
  return (
    <Modal opened size={640} title={t("keys.title")} onClose={onClose}>
      <Text size="sm" c="dimmed">
        {t("keys.hint")}
      </Text>
      <dl className={classes.keys}>
        {Object.entries(KEYS).map(([command, keys]) => (
          <div key={command}>
            <dt>{t(`keys.${command as Command}`)}</dt>
            {keys.map((key) => (
              <dd key={key}>
                <Kbd>{cap(key)}</Kbd>
              </dd>
            ))}
          </div>
        ))}
      </dl>
    </Modal>
  );
}
