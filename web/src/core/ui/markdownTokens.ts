import { Lexer, type Token, Tokenizer } from "marked";

const MARKS = /[*_~[(<>]/g;
const MAX_MARKS = 1_000;
const DEEP_NESTING = /(?:(?:[-+*]|\d{1,9}[.)])[ \t]{1,4}|>[ \t]{0,4}){40}/;
const MAX_PARTS = 2_000;
const MAX_CHARACTERS = 50_000;

/**
 * What one text may grow to, whichever syntax makes it grow: a table fills its short rows with
 * cells, and a reference repeats its address at each use. Spending past it throws.
 */
export class Budget {
  private parts = MAX_PARTS;
  private characters = MAX_CHARACTERS;

  spend(parts: number, characters = 0) {
    this.parts -= parts;
    this.characters -= characters;
    if (this.parts < 0 || this.characters < 0) throw new RangeError("Too large to format");
  }
}

/** To users, as to the server, a tag is text like any other. */
class TaglessTokenizer extends Tokenizer {
  override html = () => undefined;
  override tag = () => undefined;
}

/** Every block and every stretch of prose passes through one of these two methods. */
class BoundedLexer extends Lexer {
  private budget = new Budget();

  override inline(...args: Parameters<Lexer["inline"]>) {
    this.budget.spend(1);
    return super.inline(...args);
  }

  override blockTokens<T extends Token[]>(source: string, tokens?: T, clipped?: boolean) {
    this.budget.spend(1);
    return super.blockTokens(source, tokens, clipped) as T;
  }
}

/** Throws for a text that could freeze its readers. */
export function tokensOf(text: string): Token[] {
  // The parser's time grows with the square of these, before it has made anything to count.
  if ((text.match(MARKS)?.length ?? 0) > MAX_MARKS || DEEP_NESTING.test(text)) {
    throw new RangeError("Too tangled to format");
  }
  return new BoundedLexer({ gfm: true, breaks: true, tokenizer: new TaglessTokenizer() }).lex(text);
}
