import path from "node:path";
import type { NextConfig } from "next";

// What next-intl's plugin would set for parsed messages, without loading the plugin's compiler at every start.
const ALIASES = {
  "next-intl/config": "./app/_request/i18n.ts",
  "use-intl/format-message": "./node_modules/use-intl/dist/esm/production/format-message/format-only.js",
};

// Every page has these, and webpack would copy them into the layout's chunk and again into the page's.
const SHELL_MODULES =
  /components[\\/](ui[\\/](anchor-popup|api|badge|button|field|input|kbd|menu|notice|popover|skeleton|spinner|store|toast|use-action|use-shortcut|use-unsaved-guard)|forms[\\/]on-demand)\.tsx?$/;

interface WebpackConfig {
  context: string;
  resolve: { alias: Record<string, string> };
  optimization: { splitChunks: false | { cacheGroups?: Record<string, unknown> } };
}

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
  webpack(webpackConfig: WebpackConfig, { isServer }) {
    for (const [name, file] of Object.entries(ALIASES))
      webpackConfig.resolve.alias[name] = path.join(webpackConfig.context, file);
    const { splitChunks } = webpackConfig.optimization;
    if (!isServer && splitChunks && splitChunks.cacheGroups)
      splitChunks.cacheGroups.shell = { name: "shell", test: SHELL_MODULES, chunks: "all", enforce: true };
    return webpackConfig;
  },
};

export default config;
