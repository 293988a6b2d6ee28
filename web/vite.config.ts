import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { featureFolders } from "./scripts/features.mjs";
import { serviceWorker } from "./scripts/serviceWorker.ts";

/** Emits Swagger UI under the fixed names that the API's /api/docs page links to. */
function swaggerUi(): Plugin {
  const { resolve } = createRequire(import.meta.url);
  const read = (file: string) => readFileSync(resolve(file), "utf8");
  return {
    name: "swagger-ui",
    generateBundle() {
      // The package is already bundled and minified, so it bypasses the bundler. It exports
      // itself on `this`, which a module script lacks.
      const bundle = `(function () {${read("swagger-ui-dist/swagger-ui-bundle.js")}\n}).call(window);`;
      const script = bundle + read("./src/core/swagger/mount.js");
      const style = ["swagger-ui-dist/swagger-ui.css", "./src/core/swagger/contrast.css"]
        .map(read)
        .join("\n");
      this.emitFile({ type: "asset", fileName: "swagger/swagger.js", source: script });
      this.emitFile({ type: "asset", fileName: "swagger/swagger.css", source: style });
    },
  };
}

/** Stops the build if two features have one name, since one's strings would hide the other's. */
function distinctFeatures(): Plugin {
  return {
    name: "distinct-features",
    buildStart() {
      featureFolders(new URL("./src/", import.meta.url));
    },
  };
}

const API_ORIGIN = process.env.API_ORIGIN ?? "http://127.0.0.1:8000";

/**
 * What is always downloaded together, each with whatever it imports that no group above it has.
 * Left alone, the bundler splits these into a hundred tiny files, which compress badly.
 */
const CHUNKS = [
  { name: "app", tags: ["$initial" as const] },
  {
    name: "shell",
    test: /\/(Bell|UnreadWatcher|ConversationsNav|AcceptBanner|Page|plugins\/Tabs|Time|PersonCard|groups\/access|useTranslating|ui\/Guarded|use-local-storage|icons\/(arrow-\w+|bell-\w+|lock|messages-square|paperclip))\.\w+$/,
  },
  {
    name: "text",
    test: /\/(Markdown|MessageInput|AttachButton|FileList|DropZone|useUploads)\.tsx?$/,
  },
  { name: "virtual", test: /react-virtual/ },
  { name: "chat", test: /\/(ChatTab|TopicControls)\.tsx$/ },
  { name: "popover", test: /\/Popover\.mjs$/ },
  { name: "form", test: /\/(Stack|TextInput|use-form|Form)\.(mjs|tsx)$/ },
  { name: "dialog", test: /\/(FormDialog|AddButton)\.tsx$/ },
  { name: "select", test: /\/(Select|NativeSelect|MultiSelect)\.mjs$/ },
];

export default defineConfig({
  plugins: [react(), distinctFeatures(), swaggerUi(), serviceWorker()],
  cacheDir: ".cache/vite",
  build: {
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 600,
    rolldownOptions: {
      experimental: { lazyBarrel: true },
      output: { codeSplitting: { groups: CHUNKS } },
    },
  },
  server: { proxy: { "/api": { target: API_ORIGIN }, "/live": { target: API_ORIGIN, ws: true } } },
});
