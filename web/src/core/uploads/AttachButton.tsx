import { Camera, Paperclip } from "lucide-react";
import { type ComponentProps, useRef } from "react";
import { useTranslation } from "react-i18next";
import { Guarded } from "../ui/Guarded";
import { IconButton } from "../ui/IconButton";
import classes from "./Files.module.css";

interface Props {
  onFiles: (files: File[]) => void;
  /** Why nothing can be attached. */
  whyNot?: string | null;
}

/** A hidden file input, for a button to click. The same file can be chosen twice running. */
export function FileInput({ onFiles, ...props }: Pick<Props, "onFiles"> & ComponentProps<"input">) {
  return (
    <input
      type="file"
      hidden
      onChange={({ target }) => {
        onFiles([...(target.files ?? [])]);
        target.value = "";
      }}
      {...props}
    />
  );
}

/** The file picker and, on a touch screen, the camera beside it. */
export function AttachButton({ onFiles, whyNot = null }: Props) {
  const { t } = useTranslation("uploads");
  const picker = useRef<HTMLInputElement>(null);
  const camera = useRef<HTMLInputElement>(null);
  const hasCamera = !whyNot && matchMedia("(pointer: coarse)").matches;
  return (
    <span className={classes.buttons}>
      <FileInput ref={picker} multiple onFiles={onFiles} />
      <Guarded reason={whyNot}>
        <IconButton icon={Paperclip} label={t("attach")} onClick={() => picker.current?.click()} />
      </Guarded>
      {hasCamera && (
        <>
          <FileInput ref={camera} accept="image/*" capture="environment" onFiles={onFiles} />
          <IconButton icon={Camera} label={t("camera")} onClick={() => camera.current?.click()} />
        </>
      )}
    </span>
  );
}
