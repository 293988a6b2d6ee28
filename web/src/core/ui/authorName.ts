import i18next from "i18next";

/** The name beside something written. The API gives a null username once its author is deleted. */
export function authorName({ username, name }: { username: string | null; name: string }): string {
  return username === null ? i18next.t("deletedUser") : name;
}
