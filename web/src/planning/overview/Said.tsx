import { Paperclip } from "lucide-react";
import { useTranslation } from "react-i18next";
import classes from "./Overview.module.css";
import type { Excerpt } from "./queries";

const LINE_MARKS = /^ *(```\w*$|#{1,6} |> ?)/gm;
const BULLETS = /^ *[-*+] /gm;
const INLINE_MARKS = /\\([^\w\s]|_)|\[([^\]]+)\]\([^)]*\)?|(\*\*|~~|[*`]|\b_)(\S.*?)\3(?!\w)/g;

/** Markdown without its usual marks. A glimpse is not worth the download of the parser. */
function plain(text: string): string {
  const lines = text.replace(LINE_MARKS, "").replace(BULLETS, "• ");
  return lines.replace(INLINE_MARKS, (_, escaped, label, mark, marked) =>
    mark === "`" ? marked : (escaped ?? plain(label ?? marked)),
  );
}

/** The start of a message, as plain text. */
export function Said({ excerpt: { text, files, card }, by }: { excerpt: Excerpt; by?: string }) {
  const { t } = useTranslation("home");
  const words = plain(text);
  return (
    <span className={classes.said}>
      {by && <span className={classes.by}>{by}: </span>}
      {card === "poll" || card === "event" ? t(`said.${card}`, { title: words }) : words}
      {files.length > 0 && (
        <>
          {" "}
          <Paperclip size={13} /> {files.join(", ")}
        </>
      )}
    </span>
  );
}
