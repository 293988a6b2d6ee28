/**
 * Orders names as the server does, whatever the reader's language: by Unicode's root collation,
 * which English leaves as it is, with numbers by their value.
 */
export const collate = new Intl.Collator("en", { numeric: true, sensitivity: "accent" }).compare;
