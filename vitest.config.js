import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/name-skips.ts",
    // Worker threads need built code, so tests import dist/, and Node should load it as it is.
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 300_000,
  },
});
