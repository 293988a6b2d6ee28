import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { createElement, Fragment, memo, type ReactNode } from "react";
import classes from "./Markdown.module.css";

const SAFE_LINK = /^(https?:\/\/|mailto:|\/(?![/\\\s]))/i;
const MAX_DEPTH = 12;
const MARKS = /[*_~[(<>]/g;
const MAX_MARKS = 1_000;
const DEEP_NESTING = /(?:(?:[-+*]|\d{1,9}[.)])[ \t]{1,4}|>[ \t]{0,4}){40}/;

interface Options {
  /** Decorates runs of plain text, outside code and links. */
  renderText?: (text: string) => ReactNode;
}

interface Context extends Options {
  depth: number;
}

/** Passed as arguments, children need no keys. */
function element(tag: string | typeof Fragment, children: ReactNode[], props?: object) {
  return createElement(tag, props, ...children);
}

function all(tokens: Token[], context: Context): ReactNode {
  const inner = { ...context, depth: context.depth + 1 };
  return element(
    Fragment,
    tokens.map((token) => one(token as MarkedToken, inner)),
  );
}

function link(href: string, label: ReactNode, raw: string): ReactNode {
  if (!SAFE_LINK.test(href)) return raw;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer nofollow">
      {label}
    </a>
  );
}

function table({ header, rows }: Tokens.Table, context: Context): ReactNode {
  const row = (tag: string, cells: Tokens.TableCell[]) =>
    element(
      "tr",
      cells.map((cell) => element(tag, [all(cell.tokens, context)])),
    );
  return (
    <table>
      <thead>{row("th", header)}</thead>
      {element(
        "tbody",
        rows.map((cells) => row("td", cells)),
      )}
    </table>
  );
}

function one(token: MarkedToken, context: Context): ReactNode {
  if (context.depth > MAX_DEPTH) return token.raw;
  switch (token.type) {
    case "space":
      return null;
    case "paragraph":
      return <p>{all(token.tokens, context)}</p>;
    case "heading":
      // A real heading would enter the page's outline.
      return <p className={classes.heading}>{all(token.tokens, context)}</p>;
    case "blockquote":
    case "strong":
    case "em":
    case "del":
      return element(token.type, [all(token.tokens, context)]);
    case "list":
      return element(token.ordered ? "ol" : "ul", [all(token.items, context)], {
        start: token.start || undefined,
      });
    case "list_item":
      return <li>{all(token.tokens, context)}</li>;
    case "checkbox":
      return token.checked ? "☑ " : "☐ ";
    case "code":
      return <pre>{token.text}</pre>;
    case "codespan":
      return <code>{token.text}</code>;
    case "br":
    case "hr":
      return element(token.type, []);
    case "table":
      return table(token, context);
    case "link":
      return link(token.href, all(token.tokens, { depth: context.depth }), token.raw);
    case "image":
      // Loading it would tell its host who is reading.
      return link(token.href, token.text || token.href, token.raw);
    case "escape":
      return token.text;
    case "text":
      if (token.tokens) return all(token.tokens, context);
      return context.renderText?.(token.raw) ?? token.raw;
    default:
      return token.raw;
  }
}

/** The parser's time grows with the square of these, so a crafted text could freeze each reader. */
function isTooTangled(text: string): boolean {
  return (text.match(MARKS)?.length ?? 0) > MAX_MARKS || DEEP_NESTING.test(text);
}

function parse(text: string): Token[] | null {
  try {
    return isTooTangled(text) ? null : Lexer.lex(text, { gfm: true, breaks: true });
  } catch {
    // One text that defeats the parser must not take the whole page with it.
    return null;
  }
}

/** Users' Markdown. It becomes React elements and never HTML, so markup in it stays text. */
export const Markdown = memo(function Markdown({ text, renderText }: Options & { text: string }) {
  const tokens = parse(text);
  return (
    <div className={classes.markdown} dir="auto">
      {tokens ? all(tokens, { renderText, depth: 0 }) : text}
    </div>
  );
});
