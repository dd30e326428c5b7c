import type { FormatName, ParseOptions } from "@tagged-string/parser";
import type { ProblemMatchers } from "@tagged-string/problems";
import type { ThemeOption } from "@tagged-string/style";
import type {} from "react";
import type { TaggedLogElement, TaggedLogEventMap } from "./element.js";
import type { LineSelection } from "./model/selection.js";

type Handlers = { [Name in keyof TaggedLogEventMap as `on${Name}`]?: (event: TaggedLogEventMap[Name]) => void };

/** What `<tagged-log>` takes in JSX. It names no framework's types, so that it compiles without any. */
export interface TaggedLogProps extends Handlers {
  src?: string;
  raw?: string;
  format?: FormatName | "auto" | "plain";
  theme?: ThemeOption;
  "min-contrast"?: number | string;
  "line-numbers"?: boolean | "";
  "no-toolbar"?: boolean | "";
  "no-problems"?: boolean | "";
  wrap?: boolean;
  /** `"false"` leaves them out of a format. React would drop the attribute for `false`. */
  sections?: true | "" | "false";
  timestamps?: true | "" | "false";
  linkify?: boolean | "";
  following?: boolean;
  selectedLines?: LineSelection;
  parseOptions?: ParseOptions;
  matchers?: ProblemMatchers;
  ref?: ((element: TaggedLogElement | null) => void) | { current: TaggedLogElement | null } | null;
  key?: string | number | bigint | null;
  id?: string;
  class?: string;
  className?: string;
  style?: object | string;
  slot?: string;
  title?: string;
  role?: string;
  hidden?: boolean;
  tabIndex?: number;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each framework has event classes of its own
  [handler: `on${Capitalize<string>}`]: ((event: any) => void) | undefined;
}

declare module "react" {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its elements in one
  namespace JSX {
    interface IntrinsicElements {
      "tagged-log": TaggedLogProps;
    }
  }
}
