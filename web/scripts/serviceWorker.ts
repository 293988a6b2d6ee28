import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

const SOURCE = new URL("../src/core/install/worker.js", import.meta.url);
const SHELL_STRINGS = /\/core\/common\/\w+\.json$/;

/** Emits /sw.js, with the names of the files that the app needs in order to open. */
export function serviceWorker(): Plugin {
  return {
    name: "service-worker",
    generateBundle: {
      // By then the bundle has its page.
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") throw new Error("The bundle has no index.html.");
        const linked = String(page.source).match(/(?<=(?:src|href)=")\/[^"]+\.(?:js|css|svg)/g);
        const strings = Object.values(bundle)
          .filter((file) => file.type === "chunk" && SHELL_STRINGS.test(file.facadeModuleId ?? ""))
          .map(({ fileName }) => `/${fileName}`);
        const paths = JSON.stringify([...(linked ?? []), ...strings]);
        const release = createHash("sha256").update(paths).digest("hex").slice(0, 12);
        const constants = `const RELEASE = "${release}";\nconst SHELL = ${paths};\n`;
        const source = constants + readFileSync(SOURCE, "utf8");
        this.emitFile({ type: "asset", fileName: "sw.js", source });
      },
    },
  };
}
