import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/support/browser.js";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/support/global-setup.js",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test that needed its retry is listed as flaky.
  retries: process.env.CI ? 2 : 0,
  reporter: "list",
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    timezoneId: "America/Chicago",
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // Only the offline tests want it: it fills its cache in every new browser context.
    serviceWorkers: "block",
  },
});
