import { queryOptions } from "@tanstack/react-query";
import i18next from "i18next";
import { queryClient } from "../../core/api/queryClient";

// Two letters at least, so that ":)" and ":D" are left alone, as are times and addresses.
const BEING_TYPED = /(?<![\p{L}\p{N}:/]):([\p{L}\p{N}_+-]{2,40})$/u;
const CODE_OR_SHORTCODE = /(`+|~~~)[\s\S]*?\1|(?<![A-Za-z0-9/]):([a-z0-9_+-]{1,40}):/g;

/** The list of emoji is larger than the rest of the chat, so it loads when it is first wanted. */
export function emojiQuery(language: string) {
  return queryOptions({
    queryKey: ["emoji", language],
    queryFn: async () => (await import("./catalogue")).loadCatalogue(language),
    staleTime: "static",
    gcTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });
}

/** What follows a ":" at the end of the text, or null. */
export function partialShortcode(text: string): string | null {
  return text.match(BEING_TYPED)?.[1] ?? null;
}

/** The text with an emoji in place of each :shortcode: outside code. */
export async function withEmoji(text: string): Promise<string> {
  if (![...text.matchAll(CODE_OR_SHORTCODE)].some((found) => found[2])) return text;
  const catalogue = await queryClient.fetchQuery(emojiQuery(i18next.language)).catch(() => null);
  return text.replace(CODE_OR_SHORTCODE, (all, _, code) => catalogue?.byCode.get(code) ?? all);
}
