import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

// The folders of lib, lowest first. A folder may import only from the lines above its own, so there are no cycles.
const LIB_LAYERS = [
  ["settings", "process", "analysis"],
  ["i18n", "logging"],
  ["errors"],
  ["text", "fields", "metrics"],
  ["config"],
  ["model"],
  ["access"],
  ["jobs", "events", "geometry", "options"],
  ["formulas", "filters"],
  ["audit"],
  ["indexing"],
  ["records"],
  ["auth", "files", "capture", "sources"],
  ["directory", "attachments", "extraction", "queries"],
  ["search"],
  ["editors"],
  ["geo", "catalogs", "history", "bundles", "tuning"],
  ["transfer", "offline", "backup"],
  ["demo"],
  ["portal"],
  ["server"],
  ["cli"],
];

const NO_PARENT = { regex: "^\\.\\./", message: "Import across folders with @/, so that the layers can be checked." };

const forbid = (files, folders, message, more = []) => ({
  files,
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [NO_PARENT, { regex: `^@/(${folders.join("|")})(/|$)`, message }, ...more] },
    ],
  },
});

const NO_REQUEST = { regex: "^next/(headers|navigation|server)$", message: "lib does not depend on a request." };

const libRules = LIB_LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const higher = LIB_LAYERS.slice(depth).flat();
    const forbidden = ["app", "components", ...higher.filter((name) => name !== folder).map((name) => `lib/${name}`)];
    return forbid([`lib/${folder}/**`], forbidden, `lib/${folder} imports only from lower layers.`, [NO_REQUEST]);
  }),
);

export default defineConfig(
  globalIgnores([".next", "dist", ".cache", ".switchboard", "test-results", "public/workers", "next-env.d.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      // TypeScript checks names in source, and a wrong name in a test fails it.
      "no-undef": "off",
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.ts", "**/*.tsx"],
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    files: ["app/**", "components/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  forbid(["app/**"], ["db"], "Routes reach the database through lib."),
  forbid(["components/**"], ["app", "db"], "Components get data and actions as props."),
  forbid(["db/**"], ["app", "components", "lib"], "db is the lowest layer."),
  forbid(["lib/**"], ["app", "components", "lib"], "Add this folder to LIB_LAYERS."),
  libRules,
);
