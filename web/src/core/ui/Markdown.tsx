import type { MarkedToken, Token, Tokens } from "marked";
import { createElement, Fragment, memo, type ReactNode } from "react";
import classes from "./Markdown.module.css";
import { Budget, tokensOf } from "./markdownTokens";

const SAFE_LINK = /^(https?:\/\/|mailto:|\/(?![/\\\s]))/i;
const MAX_DEPTH = 12;

interface Options {
  /** Decorates runs of plain text, outside code and links. */
  renderText?: (text: string) => ReactNode;
}

interface Context extends Options {
  depth: number;
  budget: Budget;
}

/** Passed as arguments, children need no keys. */
function element(tag: string | typeof Fragment, children: ReactNode[], props?: object) {
  return createElement(tag, props, ...children);
}

function all(tokens: Token[], context: Context): ReactNode {
  const inner = { ...context, depth: context.depth + 1 };
  context.budget.spend(Math.max(tokens.length, 1));
  return element(
    Fragment,
    tokens.map((token) => one(token as MarkedToken, inner)),
  );
}

function link({ href, raw }: Tokens.Link | Tokens.Image, label: ReactNode, context: Context) {
  if (!SAFE_LINK.test(href)) return raw;
  context.budget.spend(0, href.length);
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

function prose(text: string, { renderText, budget }: Context): ReactNode {
  const rendered = renderText?.(text) ?? text;
  if (Array.isArray(rendered)) budget.spend(rendered.length);
  return rendered;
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
      return link(token, all(token.tokens, { ...context, renderText: undefined }), context);
    case "image":
      // Loading it would tell its host who is reading.
      return link(token, token.text || token.href, context);
    case "escape":
      return token.text;
    case "text":
      return token.tokens ? all(token.tokens, context) : prose(token.raw, context);
    default:
      return token.raw;
  }
}

function formatted(text: string, renderText: Options["renderText"]): ReactNode {
  try {
    return all(tokensOf(text), { renderText, depth: 0, budget: new Budget() });
  } catch {
    // A text that is over its budget, or defeats the parser, shows as it was typed.
    return text;
  }
}

/** Users' Markdown. It becomes React elements and never HTML, so markup in it stays text. */
export const Markdown = memo(function Markdown({ text, renderText }: Options & { text: string }) {
  return (
    <div className={classes.markdown} dir="auto">
      {formatted(text, renderText)}
    </div>
  );
});
