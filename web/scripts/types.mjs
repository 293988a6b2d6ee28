// Generates the API's TypeScript types from the OpenAPI document that the routes produce.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import openapiTS, { astToString } from "openapi-typescript";

const document = execFileSync(process.env.PYTHON ?? "python", ["-m", "chalicelib.api.openapi"], {
  cwd: new URL("../..", import.meta.url),
  encoding: "utf8",
  maxBuffer: Number.POSITIVE_INFINITY,
});
// A request may leave out a field that has a default.
const types = await openapiTS(JSON.parse(document), { defaultNonNullable: false });
writeFileSync(new URL("../src/core/api/schema.d.ts", import.meta.url), astToString(types));
