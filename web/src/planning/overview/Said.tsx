import { Paperclip } from "lucide-react";
import type { MarkedToken, Token } from "marked";
import { tokensOf } from "../../core/ui/markdownTokens";
import classes from "./Overview.module.css";
import type { Excerpt } from "./queries";

function wordsOf(token: Token): string {
  const known = token as MarkedToken;
  if (known.type === "list") return known.items.map(wordsOf).join("");
  if ("tokens" in known && known.tokens) {
    const ends = ["paragraph", "heading", "list_item"].includes(known.type);
    return known.tokens.map(wordsOf).join("") + (ends ? " " : "");
  }
  return "text" in known ? known.text : known.raw;
}

/** Markdown without its marks. */
function plain(text: string): string {
  try {
    return tokensOf(text).map(wordsOf).join("");
  } catch {
    return text;
  }
}

/** The start of a message, as plain text. */
export function Said({ excerpt: { text, files }, by }: { excerpt: Excerpt; by?: string }) {
  return (
    <span className={classes.said}>
      {by && <span className={classes.by}>{by}: </span>}
      {plain(text)}
      {files.length > 0 && (
        <>
          <Paperclip size={13} /> {files.join(", ")}
        </>
      )}
    </span>
  );
}
