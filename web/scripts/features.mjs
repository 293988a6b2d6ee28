import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";

const MARKS = ["feature.tsx", "en.json", "es.json"];

/** The folders below `source` that hold a feature or strings. Throws if two have one name. */
export function featureFolders(source) {
  const folders = new Map();
  for (const file of readdirSync(source, { recursive: true })) {
    if (!MARKS.includes(basename(file))) continue;
    const folder = dirname(file);
    const name = basename(folder);
    const other = folders.get(name) ?? folder;
    if (other !== folder) {
      throw new Error(
        `src/${other} and src/${folder} would share the namespace "${name}". Rename one of them.`,
      );
    }
    folders.set(name, folder);
  }
  return [...folders.values()];
}
