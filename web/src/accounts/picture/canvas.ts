import type { Area } from "react-easy-crop";

const WORKING_SIDE = 1600;
const SENT_SIDE = 512;

function drawn(source: CanvasImageSource, part: Area, scale: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, part.width * scale);
  canvas.height = Math.max(1, part.height * scale);
  const context = canvas.getContext("2d");
  if (context) context.imageSmoothingQuality = "high";
  context?.drawImage(
    source,
    part.x,
    part.y,
    part.width,
    part.height,
    0,
    0,
    canvas.width,
    canvas.height,
  );
  return canvas;
}

/** A file as an upright picture that is small enough to work on. Throws if it is none. */
export async function decoded(file: File): Promise<HTMLCanvasElement> {
  const bitmap = await createImageBitmap(file);
  const { width, height } = bitmap;
  const scale = Math.min(1, WORKING_SIDE / Math.max(width, height));
  return drawn(bitmap, { x: 0, y: 0, width, height }, scale);
}

/** Only the chosen square leaves the browser. */
export function cropped(picture: HTMLCanvasElement, square: Area): Promise<Blob> {
  const canvas = drawn(picture, square, SENT_SIDE / square.width);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject())),
  );
}
