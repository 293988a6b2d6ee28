import { type CSSProperties, type MouseEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { NO_COLOR } from "../marks";
import type { Span } from "./spans";
import classes from "./Timeline.module.css";

interface Props {
  today: number;
  dayWidth: number;
  color: string | null | undefined;
  onPlace: (span: Span) => void;
}

const between = (one: number, other: number): Span => ({
  first: Math.min(one, other),
  last: Math.max(one, other),
});

/** The lane of a task without dates. A click gives it a day, a drag several, and a key today. */
export function Undated({ today, dayWidth, color, onPlace }: Props) {
  const { t } = useTranslation("boards");
  const [held, setHeld] = useState<{ from: number; to: number } | null>(null);
  const dayUnder = ({ clientX, currentTarget }: MouseEvent) =>
    Math.floor((clientX - currentTarget.getBoundingClientRect().left) / dayWidth);

  function place(event: MouseEvent) {
    const day = event.detail === 0 ? today : dayUnder(event);
    onPlace(between(held?.from ?? day, day));
    setHeld(null);
  }

  const drawn = held && between(held.from, held.to);
  const outline = drawn && {
    left: drawn.first * dayWidth,
    width: (drawn.last - drawn.first + 1) * dayWidth,
    "--tint": color ?? NO_COLOR,
    pointerEvents: "none",
  };
  return (
    <>
      <button
        type="button"
        className={classes.undated}
        onPointerDown={(event) => {
          if (event.button !== 0 || event.pointerType === "touch") return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setHeld({ from: dayUnder(event), to: dayUnder(event) });
        }}
        onPointerMove={(event) => held && setHeld({ ...held, to: dayUnder(event) })}
        onPointerCancel={() => setHeld(null)}
        onClick={place}
      >
        <span>{t("timeline.place")}</span>
      </button>
      {outline && <div className={classes.bar} style={outline as CSSProperties} />}
    </>
  );
}
