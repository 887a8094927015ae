import { defineConfig } from "vitest/config";

// Files share their worker's modules and its open database, which takes seconds to start.
const project = (name, more) => ({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    name,
    include: [`tests/${name}/**/*.test.js`],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    ...more,
  },
});

const globalSetup = "tests/support/global-setup.js";

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project("unit"),
      project("database", { globalSetup }),
      // These start servers of their own from the production build.
      project("system", { globalSetup }),
      project("faults", { globalSetup, testTimeout: 300_000 }),
    ],
  },
});
