const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;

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
  const [unit, amount] =
    bytes < MEGABYTE ? ["kilobyte", Math.ceil(bytes / KILOBYTE)] : ["megabyte", bytes / MEGABYTE];
  return amount.toLocaleString(locale, { style: "unit", unit, maximumFractionDigits: 1 });
}
