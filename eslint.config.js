import js from "@eslint/js";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["**/dist/", ".examples*/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["src/**", "packages/*/src/**"],
    plugins: { imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: {
      "imports/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    // Only the command may need Node.
    files: ["packages/*/src/**"],
    ignores: ["packages/cli/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "Buffer", "process", "require"],
    },
  },
  {
    files: ["*.js", "bench/**", "examples/**", "scripts/**", "test/**", "packages/*/test/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } },
    rules: { "no-control-regex": "off", "@typescript-eslint/no-require-imports": "off" },
  },
);
