import { Box, type BoxProps } from "@mantine/core";
import { type ClipboardEvent, type DragEvent, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { toast } from "../ui/toast";
import classes from "./Files.module.css";

interface Props extends BoxProps {
  onFiles: (files: File[]) => void;
  disabled?: boolean;
  children: ReactNode;
}

const carriesFiles = (event: DragEvent) => event.dataTransfer.types.includes("Files");

/** Takes files that are dropped on it, or pasted while the focus is inside it. */
export function DropZone({ onFiles, disabled, children, ...props }: Props) {
  const { t } = useTranslation("uploads");
  const [over, setOver] = useState(false);

  function onDragOver(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    setOver(true);
  }

  function onDrop(event: DragEvent) {
    setOver(false);
    if (!carriesFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    const files = [...event.dataTransfer.items].flatMap((item) => {
      const entry = item.webkitGetAsEntry();
      if (!entry?.isDirectory) return item.getAsFile() ?? [];
      toast.error(t("folder", { name: entry.name }));
      return [];
    });
    onFiles(files);
  }

  function onPaste(event: ClipboardEvent) {
    const { files, types } = event.clipboardData;
    // Office programs put a picture of the copied text beside it, and the text is what is meant.
    if (files.length === 0 || (types.includes("text/plain") && types.includes("text/html"))) return;
    event.preventDefault();
    event.stopPropagation();
    onFiles([...files]);
  }

  const handlers = { onDragOver, onDragLeave: () => setOver(false), onDrop, onPaste };
  return (
    <Box pos="relative" {...props} {...(disabled ? {} : handlers)}>
      {children}
      {over && <div className={classes.drop}>{t("drop")}</div>}
    </Box>
  );
}
