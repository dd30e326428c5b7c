import { availableParallelism } from "node:os";

const ONLY_MODULES = [
  "@exodus",
  "color-name",
  "entities",
  "get-east-asian-width",
  "linebreak",
  "markdown-it-cjk-friendly",
  "property-information",
  "unicode-trie",
];

export default {
  testMatch: ["<rootDir>/packages/*/test/*.test.ts", "<rootDir>/test/*.test.ts"],
  // Those are run by test/browser.config.js.
  testPathIgnorePatterns: ["\\.browser\\.test\\.ts$"],
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/packages/[^/]+/dist"],
  setupFiles: ["<rootDir>/test/support/seed.ts"],
  // No test measures time. This only ends one that hangs, also on a machine that is busy with other work.
  testTimeout: 180_000,
  // Jest would leave one core free, and so use only one of two.
  maxWorkers: Math.min(availableParallelism(), 8),
  moduleNameMapper: {
    "^@tagged-string/(\\w+)/internal$": "<rootDir>/packages/$1/src/internal.ts",
    "^@tagged-string/(\\w+)$": "<rootDir>/packages/$1/src/index.ts",
    "^tagged-string$": "<rootDir>/src/index.ts",
    "^#support/(.*)$": "<rootDir>/test/support/$1",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
  // Tests are compiled without type checks; `tsc` checks the source.
  transform: {
    "\\.[jt]s$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }],
  },
  // These dependencies come only as ES modules.
  transformIgnorePatterns: [`/node_modules/(?!\\.pnpm/|(?:${ONLY_MODULES.join("|")})/)`],
};
