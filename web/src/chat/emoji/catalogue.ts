import github from "emojibase-data/en/shortcodes/github.json";
import slack from "emojibase-data/en/shortcodes/iamcal.json";
import { fold } from "../../core/text/fold";

const SKIN_SWATCHES = 2;

export interface Emoji {
  emoji: string;
  label: string;
  group: number;
  codes: string[];
  /** The same in five skin tones, if it has them. */
  tones: string[];
}

/** The data adds a selector even where a picture is the default, and keyboards do not. */
const asTyped = (emoji: string) => emoji.replace(/^(\p{Emoji_Presentation})\ufe0f$/u, "$1");

export async function loadCatalogue(language: string) {
  const { default: listed } = await (language === "es"
    ? import("emojibase-data/es/compact.json")
    : import("emojibase-data/en/compact.json"));
  const all = listed
    .filter(({ group }) => group !== undefined && group !== SKIN_SWATCHES)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .map(({ unicode, label, group = 0, hexcode, tags = [], skins = [] }) => {
      const codes = [...new Set([slack[hexcode] ?? [], github[hexcode] ?? []].flat())];
      const tones = skins.length === 5 ? skins.map((skin) => skin.unicode) : [];
      const words = fold(` ${[label, ...tags, ...codes].join(" ")}`).replaceAll("_", " ");
      return { emoji: asTyped(unicode), label, group, codes, tones, words };
    });

  /** Those with a word that starts so. A shortcode that is exactly this comes first. */
  function search(typed: string): Emoji[] {
    const code = fold(typed.trim()).replaceAll(":", "");
    const starts = code.split(/[\s_]+/).map((word) => ` ${word}`);
    const rank = ({ codes, label }: Emoji) => {
      const names = [...codes, fold(label)];
      return names.includes(code) ? 0 : names.some((name) => name.startsWith(code)) ? 1 : 2;
    };
    return all
      .filter(({ words }) => starts.every((start) => words.includes(start)))
      .sort((a, b) => rank(a) - rank(b));
  }

  const byCode = new Map(all.flatMap(({ codes, emoji }) => codes.map((code) => [code, emoji])));
  return { all: all as Emoji[], byCode, search };
}
