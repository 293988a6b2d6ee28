import { Box, type BoxProps } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { toast } from "../ui/toast";
import classes from "./Files.module.css";

interface Props extends BoxProps {
  onFiles: (files: File[]) => void;
  disabled?: boolean;
  /** Also takes what is dropped or pasted elsewhere in the dialog that it is part of. */
  wholeDialog?: boolean;
  children: ReactNode;
}

function claim(event: Event) {
  event.preventDefault();
  event.stopPropagation();
}

/** Takes files that are dropped on it, or pasted while the focus is inside it. */
export function DropZone({ onFiles, disabled, wholeDialog, children, ...props }: Props) {
  const { t } = useTranslation("uploads");
  const box = useRef<HTMLDivElement>(null);
  const [over, setOver] = useState(false);

  const onDrag = useEffectEvent((event: DragEvent) => {
    const { dataTransfer, type } = event;
    if (!dataTransfer?.types.includes("Files")) return;
    claim(event);
    setOver(type === "dragover");
    if (type !== "drop") return;
    const files = [...dataTransfer.items].flatMap((item) => {
      const entry = item.webkitGetAsEntry();
      if (!entry?.isDirectory) return item.getAsFile() ?? [];
      toast.error(t("folder", { name: entry.name }));
      return [];
    });
    onFiles(files);
  });

  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    if (!event.clipboardData?.files.length) return;
    const { files, types } = event.clipboardData;
    // Office programs put a picture of the copied text beside it, and the text is what is meant.
    if (types.includes("text/plain") && types.includes("text/html")) return;
    claim(event);
    onFiles([...files]);
  });

  useEffect(() => {
    const zone = (wholeDialog && box.current?.closest<HTMLElement>("[role=dialog]")) || box.current;
    if (disabled || !zone) return;
    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      zone.addEventListener(type, onDrag, { signal });
    }
    zone.addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  }, [disabled, wholeDialog]);

  return (
    <Box ref={box} pos="relative" {...props}>
      {children}
      {over && <div className={classes.drop}>{t("drop")}</div>}
    </Box>
  );
}
