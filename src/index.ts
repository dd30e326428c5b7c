export * from "@tagged-string/convert";
export * from "@tagged-string/core";
export * from "@tagged-string/html";
export * from "@tagged-string/layout";
export * from "@tagged-string/parser";
export * from "@tagged-string/style";
export * from "@tagged-string/terminal";
