import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Forbids the files under `folder` to import from the given other folders. */
const mayNotImport = (folder, forbidden) => ({
  files: [`${folder}/**`],
  rules: {
    "no-restricted-imports": ["error", { patterns: [{ regex: `^(\\.\\./)+(src/)?(${forbidden.join("|")})/` }] }],
  },
});
const LAYERS = [
  "input",
  "mesh",
  "forcing",
  "meshing",
  "model",
  "physics",
  "case",
  "output",
  "analysis",
  "pictures",
  "importers",
  "run",
  "cli",
];
const above = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);

export default defineConfig(
  { ignores: ["dist", "bundle", "results", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["tools/**"], languageOptions: { globals: { Buffer: "readonly", process: "readonly", URL: "readonly" } } },
  {
    files: ["{src,cluster,partitioner,cases,bench}/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
    },
  },
  // Imports run one way (docs/architecture.md).
  ...LAYERS.slice(0, -2).map((layer) => mayNotImport(`src/${layer}`, [...above(layer), "cluster", "kernels"])),
  mayNotImport("src/kernels", [...LAYERS, "cluster", "partitioner", "cases"]),
  mayNotImport("partitioner", [".*"]),
  mayNotImport("cluster", above("model")),
);
