import { useReducedMotion } from "@mantine/hooks";
import { File as FileIcon, Trash2 } from "lucide-react";
import { lazy, useState } from "react";
import { useTranslation } from "react-i18next";
import { Deferred } from "../ui/Deferred";
import { IconButton } from "../ui/IconButton";
import classes from "./Files.module.css";
import {
  type AttachedFile,
  isPicture,
  type Located,
  type Picture,
  previewOf,
  readableSize,
} from "./files";

const Viewer = lazy(() => import("./Viewer"));

/** Leaves room for a thumb beside the button that deletes. */
const SMALLEST = 72;
const ALONE = { width: 360, height: 280 };
const AMONG_OTHERS = { width: 220, height: 132 };

interface Props {
  files: AttachedFile[];
  /** Where a file downloads from. */
  hrefOf: (file: AttachedFile) => string;
  onDelete?: (file: AttachedFile) => void;
  /** Keeps even a single picture small. */
  compact?: boolean;
}

/** Its size is settled before it loads, so nothing around it shifts. */
function Thumbnail(props: { file: Picture; box: typeof ALONE; onClick: () => void }) {
  const { file, box, onClick } = props;
  const { t } = useTranslation("uploads");
  const calm = useReducedMotion(false, { getInitialValueInEffect: false });
  const { width, height, animated } = file.image;
  const scale = Math.min(1, box.width / width, box.height / height);
  const shown = (side: number) => Math.max(SMALLEST, Math.round(side * scale));
  return (
    <button
      type="button"
      className={classes.thumbnail}
      style={{ width: shown(width), aspectRatio: `${shown(width)} / ${shown(height)}` }}
      aria-label={t("view", { name: file.name })}
      title={file.name}
      onClick={onClick}
    >
      <img
        src={previewOf(file, animated && !calm ? "full" : "thumbnail")}
        alt={file.name}
        style={{ objectFit: Math.min(width, height) * scale < SMALLEST ? "scale-down" : "cover" }}
        loading="lazy"
        draggable={false}
      />
      {animated && calm && <span className={classes.badge}>{t("animated")}</span>}
    </button>
  );
}

function Chip({ file }: { file: Located }) {
  const { i18n } = useTranslation("uploads");
  return (
    <a href={file.href} download className={classes.link} title={file.name}>
      <span className={classes.icon}>
        <FileIcon size={20} />
      </span>
      <span className={classes.label}>
        <bdi>{file.name}</bdi> <small>{readableSize(file.size, i18n.language)}</small>
      </span>
    </a>
  );
}

/** Pictures as previews that open full size, and then other files as links that download. */
export function FileList({ files, hrefOf, onDelete, compact }: Props) {
  const { t } = useTranslation("uploads");
  const [viewed, setViewed] = useState<string | null>(null);
  const located = files.map((file): Located => ({ ...file, href: hrefOf(file) }));
  const pictures = located.filter(isPicture);
  const others = located.filter((file) => !file.image);
  const box = pictures.length > 1 || compact ? AMONG_OTHERS : ALONE;

  const deleting = (file: Located) =>
    onDelete && (
      <IconButton
        icon={Trash2}
        className={classes.delete}
        label={t("delete", { name: file.name })}
        onClick={() => onDelete(file)}
      />
    );

  return (
    <>
      {pictures.length > 0 && (
        <ul className={classes.list}>
          {pictures.map((file) => (
            <li key={file.id} className={classes.picture}>
              <Thumbnail file={file} box={box} onClick={() => setViewed(file.id)} />
              {deleting(file)}
            </li>
          ))}
        </ul>
      )}
      {others.length > 0 && (
        <ul className={classes.list}>
          {others.map((file) => (
            <li key={file.id} className={classes.chip}>
              <Chip file={file} />
              {deleting(file)}
            </li>
          ))}
        </ul>
      )}
      {viewed && (
        <Deferred>
          <Viewer pictures={pictures} viewed={viewed} onView={setViewed} />
        </Deferred>
      )}
    </>
  );
}
