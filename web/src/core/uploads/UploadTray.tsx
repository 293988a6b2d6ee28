import { Text } from "@mantine/core";
import { File as FileIcon, RotateCw, X } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "../ui/IconButton";
import classes from "./Files.module.css";
import { readableSize } from "./files";
import type { Upload, Uploads } from "./useUploads";

const GLIMPSE = 80;

/** Drawn on a canvas, since the Content-Security-Policy lets no `img` show a local file. */
function Glimpse({ file }: { file: File }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [drawable, setDrawable] = useState(file.type.startsWith("image/"));
  useEffect(() => {
    if (!drawable) return;
    createImageBitmap(file, { resizeWidth: GLIMPSE, resizeQuality: "medium" }).then(
      (bitmap) => canvas.current?.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap),
      () => setDrawable(false),
    );
  }, [file, drawable]);
  return (
    <span className={classes.icon} aria-hidden>
      {drawable ? <canvas ref={canvas} /> : <FileIcon size={20} />}
    </span>
  );
}

function Item({ item, uploads }: { item: Upload; uploads: Uploads }) {
  const { t, i18n } = useTranslation("uploads");
  const { file, id, error, progress } = item;
  const { name } = file;
  return (
    <li className={classes.chip} data-failed={error ? "" : undefined}>
      <Glimpse file={file} />
      <div className={classes.label}>
        <bdi title={name}>{name}</bdi>
        {error && (
          <Text size="xs" c="var(--mantine-color-error)" role="alert">
            {error}
          </Text>
        )}
        {id && <small>{readableSize(file.size, i18n.language)}</small>}
        {!id && !error && <progress value={progress} aria-label={t("sending", { name })} />}
      </div>
      {error && (
        <IconButton
          icon={RotateCw}
          label={t("retry", { name })}
          onClick={() => uploads.retry(item)}
        />
      )}
      <IconButton icon={X} label={t("cancel", { name })} onClick={() => uploads.remove(item)} />
    </li>
  );
}

/** The files of `useUploads`, each with its progress, and a way to retry or cancel it. */
export function UploadTray({ uploads }: { uploads: Uploads }) {
  if (uploads.items.length === 0) return null;
  return (
    <ul className={`${classes.list} ${classes.tray}`}>
      {uploads.items.map((item) => (
        <Item key={item.key} item={item} uploads={uploads} />
      ))}
    </ul>
  );
}
