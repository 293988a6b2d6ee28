import { FocusTrap } from "@mantine/core";
import { ChevronLeft, ChevronRight, Download, X, ZoomIn, ZoomOut } from "lucide-react";
import { type KeyboardEvent, type TouchEvent, useEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useTranslation } from "react-i18next";
import { IconButton } from "../ui/IconButton";
import { useReturnFocus } from "../ui/useReturnFocus";
import { type Picture, previewOf } from "./files";
import classes from "./Viewer.module.css";

const SWIPE = 60;

interface Props {
  pictures: Picture[];
  viewed: string;
  onView: (id: string | null) => void;
}

/** Calls back with how far one finger travelled. A page that is pinched larger pans instead. */
function useSwipe(onSwipe: (across: number, down: number) => void) {
  const from = useRef<React.Touch | undefined>(undefined);
  return {
    onTouchStart({ touches }: TouchEvent) {
      const pinched = (window.visualViewport?.scale ?? 1) > 1;
      from.current = touches.length === 1 && !pinched ? touches[0] : undefined;
    },
    onTouchEnd({ changedTouches }: TouchEvent) {
      const [start, end] = [from.current, changedTouches[0]];
      if (start && end) onSwipe(end.clientX - start.clientX, end.clientY - start.clientY);
    },
  };
}

/** The thumbnail, which is loaded already, stands in until the full picture has arrived. */
function Full({ picture, zoomed }: { picture: Picture; zoomed: boolean }) {
  const { t } = useTranslation("uploads");
  const [state, setState] = useState<"loading" | "loaded" | "broken">("loading");
  const { width, height } = picture.image;
  if (state === "broken") return <p role="alert">{t("broken")}</p>;
  return (
    <img
      src={previewOf(picture, "full")}
      alt={picture.name}
      draggable={false}
      style={{
        width: zoomed ? width : `min(${width}px, 100cqw, ${(100 * width) / height}cqh)`,
        aspectRatio: `${width} / ${height}`,
        backgroundImage: state === "loading" ? `url("${previewOf(picture, "thumbnail")}")` : "none",
      }}
      onLoad={() => setState("loaded")}
      onError={() => setState("broken")}
    />
  );
}

export default function Viewer({ pictures, viewed, onView }: Props) {
  const { t } = useTranslation(["uploads", "common"]);
  const [zoomedId, setZoomedId] = useState<string | null>(null);
  const stage = useRef<HTMLDivElement>(null);
  const place = pictures.findIndex(({ id }) => id === viewed);
  const [picture, zoomed] = [pictures[place], zoomedId === viewed];
  const close = () => onView(null);
  const step = (by: number) => onView(pictures.at((place + by) % pictures.length)?.id ?? null);
  const toggleZoom = () => setZoomedId(zoomed ? null : viewed);
  const swipe = useSwipe((across, down) => {
    if (zoomed) return;
    if (Math.abs(across) > Math.max(SWIPE, Math.abs(down))) step(-Math.sign(across));
    else if (down > 2 * SWIPE) close();
  });
  useReturnFocus();
  useEffect(() => {
    const area = stage.current;
    if (zoomed && area) area.scrollLeft = (area.scrollWidth - area.clientWidth) / 2;
  }, [zoomed]);
  if (!picture) return null;

  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.key === "Escape") close();
    if (event.key === "ArrowLeft" && !zoomed) step(-1);
    if (event.key === "ArrowRight" && !zoomed) step(1);
  }

  // Mantine closes every open dialog on Escape, unless the focused element has this attribute.
  const own = { "data-mantine-stop-propagation": true };
  const control = { ...own, size: 40, className: classes.control };
  const download = t("download", { name: picture.name });
  return createPortal(
    <FocusTrap>
      <div
        role="dialog"
        aria-modal
        aria-label={picture.name}
        className={classes.viewer}
        tabIndex={-1}
        onKeyDown={onKeyDown}
        {...own}
      >
        <div className={classes.bar}>
          <bdi className={classes.name}>{picture.name}</bdi>
          <span aria-live="polite" className={classes.place}>
            {pictures.length > 1 && t("place", { place: place + 1, count: pictures.length })}
          </span>
          <IconButton
            icon={zoomed ? ZoomOut : ZoomIn}
            label={t(zoomed ? "zoomOut" : "zoomIn")}
            onClick={toggleZoom}
            {...control}
          />
          <a href={picture.href} download title={download} className={classes.control} {...own}>
            <Download size={17} aria-label={download} />
          </a>
          <IconButton icon={X} label={t("common:close")} onClick={close} {...control} />
        </div>
        {/* biome-ignore lint/a11y: the bar's buttons and Escape do the same for a keyboard. */}
        <div
          ref={stage}
          className={classes.stage}
          data-zoomed={zoomed || undefined}
          data-autofocus
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan a zoomed picture.
          tabIndex={0}
          onClick={({ target }) => (target === stage.current ? close() : toggleZoom())}
          {...swipe}
          {...own}
        >
          <Full key={picture.id} picture={picture} zoomed={zoomed} />
        </div>
        {pictures.length > 1 && (
          <div className={classes.steps}>
            <IconButton
              icon={ChevronLeft}
              label={t("previous")}
              onClick={() => step(-1)}
              {...control}
            />
            <IconButton
              icon={ChevronRight}
              label={t("next")}
              onClick={() => step(1)}
              {...control}
            />
          </div>
        )}
      </div>
    </FocusTrap>,
    document.body,
  );
}
