import { useState } from "react";
import { usePicture } from "../people/usePicture";
import classes from "./Avatar.module.css";

const COLORS = ["indigo", "teal", "orange", "grape", "cyan", "pink", "green", "blue", "violet"];
const graphemes = new Intl.Segmenter();

function initials(name: string, count: number): string {
  const words = name
    .split(/\s+/)
    .filter((word) => /^[^\p{P}]/u.test(word))
    .slice(0, count);
  return words.map((word) => graphemes.segment(word).containing(0)?.segment).join("");
}

function colorOf(name: string): string | undefined {
  const sum = [...name].reduce((total, letter) => total + (letter.codePointAt(0) ?? 0), 0);
  return COLORS[sum % COLORS.length];
}

interface Props {
  name: string;
  /** A person's, so that their picture shows if they have one. */
  username?: string | null;
  size?: number;
  /** Groups are square; people are round. */
  square?: boolean;
}

/** A picture, or initials on a colour that the name decides. Decoration: put the name beside it. */
export function Avatar({ name, username, size = 32, square }: Props) {
  const color = colorOf(name);
  const address = usePicture(username);
  const [broken, setBroken] = useState<string | null>(null);
  const picture = address === broken ? null : address;
  return (
    <span
      aria-hidden
      className={classes.avatar}
      data-initials={picture ? undefined : initials(name, size < 24 ? 1 : 2)}
      style={{
        width: size,
        height: size,
        borderRadius: square ? "28%" : "50%",
        fontSize: Math.max(10, size * 0.38),
        background: `var(--mantine-color-${color}-light)`,
        color: `var(--mantine-color-${color}-light-color)`,
      }}
    >
      {picture && <img src={picture} alt="" loading="lazy" onError={() => setBroken(picture)} />}
    </span>
  );
}
