import path from "node:path";
import type { NextConfig } from "next";

// What next-intl's plugin would set for parsed messages, without loading the plugin's compiler at every start.
const ALIASES = {
  "next-intl/config": "./app/_request/i18n.ts",
  "use-intl/format-message": "./node_modules/use-intl/dist/esm/production/format-message/format-only.js",
};

const config: NextConfig = {
  serverExternalPackages: ["@electric-sql/pglite", "@electric-sql/pglite-postgis", "postgres", "pino"],
  poweredByHeader: false,
  headers: async () => [{ source: "/workers/:name", headers: [{ key: "cache-control", value: "no-cache" }] }],
  experimental: {
    authInterrupts: true,
    // These three shorten the first start.
    webpackBuildWorker: true,
    parallelServerBuildTraces: true,
    serverMinification: false,
    serverActions: { bodySizeLimit: "25mb" },
  },
  // `npm run typecheck` does this, so a first start does not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: { resolveAlias: ALIASES },
  webpack(webpackConfig: { context: string; resolve: { alias: Record<string, string> } }) {
    for (const [name, file] of Object.entries(ALIASES))
      webpackConfig.resolve.alias[name] = path.join(webpackConfig.context, file);
    return webpackConfig;
  },
};

export default config;
