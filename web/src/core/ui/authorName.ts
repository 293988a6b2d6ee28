import i18next from "i18next";

interface Author {
  username: string | null;
  name: string;
  imported?: unknown;
}

/** The name beside something written. A null username is a deleted author, or an imported one. */
export function authorName({ username, name, imported }: Author): string {
  return username === null && !imported ? i18next.t("deletedUser") : name;
}
