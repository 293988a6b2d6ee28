/**
 * Orders names as Unicode's root collation does, which English leaves as it is, with numbers by
 * their value. It is the same for every reader, so that it agrees with the server's pages.
 */
export const collate = new Intl.Collator("en", { numeric: true }).compare;
