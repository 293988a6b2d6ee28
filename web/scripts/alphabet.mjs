// Writes the order of characters that the server sorts by, from the Unicode data in Node.js.
// Those that sort as one letter form a word. The first word holds those that sorting passes over.
import { writeFileSync } from "node:fs";
import { fold } from "../src/core/text/fold.ts";

const TABLE = new URL("../../chalicelib/domain/core/collation.txt", import.meta.url);
const WORDS_A_LINE = 32;

const { compare } = new Intl.Collator("en", { sensitivity: "base" });

/** The server works these out: by what they fold to, or else by their code points. */
function isImplied(character) {
  const parts = fold(character).normalize("NFD");
  // The joiner keeps each part by itself, which is how the server weighs them.
  if (parts !== character && compare([...parts].join("\u034f"), character) === 0) return true;
  return /[\p{C}\p{Z}\p{Unified_Ideograph}]/u.test(character);
}

function range(first, last) {
  return Array.from({ length: last - first + 1 }, (_, at) => String.fromCodePoint(first + at));
}

const listed = [...range(0, 0xfffc), ...range(0x1f000, 0x1faff)].filter((one) => !isImplied(one));
const words = [""];
let previous = "";
for (const character of listed.sort(compare)) {
  if (compare(previous, character) !== 0) words.push("");
  words[words.length - 1] += character;
  previous = character;
}

const ending = (at) => ((at + 1) % WORDS_A_LINE && at + 1 < words.length ? " " : "\n");
writeFileSync(TABLE, words.map((word, at) => word + ending(at)).join(""));
