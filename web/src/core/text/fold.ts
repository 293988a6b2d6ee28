// The server has the same rule, with its reasons, in chalicelib/domain/core/folding.py, and
// tests/unit/core/test_letters.py holds the two together.

const IGNORED =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each mark is meant by itself
  /[\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670\p{DI}]/gu;

/** What is typed, then the characters that it stands for. */
const TYPED =
  "aeæ oeœ thþ aⱥ bƀƃɓꞗ cƈȼꞓꞔ dðđƌɖɗꟈ eǝɇəɛ fƒꞙ gǥɠꞡ hħɦⱨ iɨ jɉʝ kƙⱪꝁꝃꝅꞣ lłƚɫɬⱡꝉ mɱ nŋƞɲꞑꞥ oøɔꝋꝍ pƥᵽꝑꝓꝕ qɋꝗꝙ rɍɽꞧ sȿʂꞩꟊ tŧƭʈⱦ uʉꞹ vʋꝟ wⱳ yƴɏỿ zƶȥɀᶎⱬ σς '‘’‚‛‹›′´ʹʻʼʾʿ׳ \"“”„‟«»″״ -− /⁄ اٱ يىی كک هة";

const typed = new Map(
  TYPED.split(" ").flatMap((group) => {
    const [, keys = "", characters = ""] = group.match(/([a-z]+|.)(.+)/) ?? [];
    return [...characters].map((character) => [character, keys]);
  }),
);

/** Every script has its digits in a row from zero, so the digits before one give its value. */
function digitValue(code: number): number {
  return /\p{Nd}/u.test(String.fromCodePoint(code - 1)) ? (digitValue(code - 1) + 1) % 10 : 0;
}

const retyped = (text: string) => text.replace(/[^ -~]/g, (one) => typed.get(one) ?? one);

/** The form in which texts are matched: case, accents and typography do not count. */
export function fold(text: string): string {
  const bare = retyped(text).normalize("NFKD").replace(IGNORED, "");
  // Through upper case, "ẞ" and "ß" meet "ss", and "ı" meets "i".
  return retyped(bare.toLowerCase().toUpperCase().toLowerCase())
    .replace(/\p{Pd}/gu, "-")
    .replace(/(?!\d)\p{Nd}/gu, (digit) => `${digitValue(digit.codePointAt(0) ?? 0)}`)
    .normalize();
}
