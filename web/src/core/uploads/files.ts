const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;
const GIGABYTE = 1024 * MEGABYTE;

export interface ImageFacts {
  width: number;
  height: number;
  animated: boolean;
}

/** What the API says of an attached file, whatever it hangs on. */
export interface AttachedFile {
  id: string;
  name: string;
  size: number;
  image: ImageFacts | null;
}

/** An attached file, and where it downloads from. */
export type Located = AttachedFile & { href: string };
export type Picture = Located & { image: ImageFacts };

export const isPicture = (file: Located): file is Picture => file.image !== null;

export const previewOf = ({ href }: Picture, kind: "thumbnail" | "full") =>
  `${href}?preview=${kind}`;

export function readableSize(bytes: number, locale: string): string {
  const written = (amount: number, unit: string) =>
    amount.toLocaleString(locale, { style: "unit", unit, maximumFractionDigits: 1 });
  if (bytes < MEGABYTE) return written(Math.ceil(bytes / KILOBYTE), "kilobyte");
  if (bytes < GIGABYTE) return written(bytes / MEGABYTE, "megabyte");
  return written(bytes / GIGABYTE, "gigabyte");
}
