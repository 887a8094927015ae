import { defineConfig } from "vitest/config";

const shared = { resolve: { alias: { "@": import.meta.dirname } } };

export default defineConfig({
  test: {
    // Files share a worker's modules and its open database, which takes seconds to start.
    isolate: false,
    maxWorkers: 2,
    projects: [
      { ...shared, test: { name: "unit", include: ["tests/unit/**/*.test.js"], isolate: false, testTimeout: 60_000 } },
    ],
  },
});
