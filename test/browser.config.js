// The tests that need a browser. They run in one process, so that all share one browser of each kind.
import config from "../jest.config.js";

export default {
  ...config,
  rootDir: "..",
  testMatch: ["<rootDir>/packages/*/test/*.browser.test.ts", "<rootDir>/test/*.browser.test.ts"],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
  testEnvironment: "<rootDir>/test/support/browser-environment.cjs",
  globalTeardown: "<rootDir>/test/support/browser-teardown.cjs",
  // Those two must share one copy of the module that holds the browsers.
  transformIgnorePatterns: [...config.transformIgnorePatterns, "\\.cjs$"],
};
