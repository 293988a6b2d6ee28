// Fails unless each feature's Spanish has the same keys and placeholders as its English.
import { existsSync, readFileSync } from "node:fs";
import { featureFolders } from "./features.mjs";

const source = new URL("../src/", import.meta.url);

function* signatures(strings, prefix = "") {
  for (const [key, value] of Object.entries(strings)) {
    if (typeof value === "string") {
      const placeholders = new Set(value.match(/{{.*?}}/g));
      yield [prefix + key, ...[...placeholders].sort()].join(" ");
    } else {
      yield* signatures(value, `${prefix}${key}.`);
    }
  }
}

function read(feature, language) {
  const file = new URL(`${feature}/${language}.json`, source);
  return new Set(existsSync(file) ? signatures(JSON.parse(readFileSync(file, "utf8"))) : []);
}

function reportMissing(feature, from, to) {
  const translated = read(feature, to);
  for (const signature of read(feature, from)) {
    if (!translated.has(signature)) {
      console.error(`src/${feature}/${to}.json lacks: ${signature}`);
      process.exitCode = 1;
    }
  }
}

for (const feature of featureFolders(source)) {
  reportMissing(feature, "en", "es");
  reportMissing(feature, "es", "en");
}
