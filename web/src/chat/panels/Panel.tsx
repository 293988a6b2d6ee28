import { Title } from "@mantine/core";
import { ArrowLeft, X } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../../core/ui/IconButton";
import classes from "../Chat.module.css";

interface Props {
  title: string;
  /** Whether it takes the place of the chat. */
  whole: boolean;
  onClose: () => void;
  children: ReactNode;
}

export function Panel({ title, whole, onClose, children }: Props) {
  const { t } = useTranslation(["chat", "common"]);
  return (
    <section
      className={classes.panel}
      data-whole={whole}
      aria-label={title}
      onKeyDown={({ key, target, currentTarget }) => {
        // A dialog that was opened from here is outside it in the page, and closes by itself.
        if (key === "Escape" && currentTarget.contains(target as Node)) onClose();
      }}
    >
      <div className={classes.panelHead}>
        {whole && <IconButton icon={ArrowLeft} label={t("back")} onClick={onClose} />}
        <Title order={2} flex={1}>
          {title}
        </Title>
        {!whole && <IconButton icon={X} label={t("common:close")} onClick={onClose} />}
      </div>
      {children}
    </section>
  );
}
