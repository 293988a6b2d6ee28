const LIST_MARK = /^\s*(?:[-*•]|\d{1,3}[.)])\s+(?:\[[ xX]\]\s+)?/;

/** The lines that say something. Those of a list lose their bullets. */
export function linesIn(text: string): string[] {
  const lines = text.split(/[\n\r\u2028\u2029]+/).filter((line) => line.trim());
  const bare = lines.length > 1 ? lines.map((line) => line.replace(LIST_MARK, "")) : lines;
  return bare.map((line) => line.replace(/\p{Cc}+/gu, " ").trim()).filter(Boolean);
}
