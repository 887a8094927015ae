import type { NextConfig } from "next";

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
  // The alias that next-intl's plugin would set, without loading the plugin's compiler at every start.
  turbopack: { resolveAlias: { "next-intl/config": "./app/_request/i18n.ts" } },
  webpack(webpackConfig: { context: string; resolve: { alias: Record<string, string> } }) {
    webpackConfig.resolve.alias["next-intl/config"] = `${webpackConfig.context}/app/_request/i18n.ts`;
    return webpackConfig;
  },
};

export default config;
