import { TaggedString } from "@tagged-string/core";
import { isRegExp } from "@tagged-string/core/internal";
import { encodeUtf8 } from "@tagged-string/log";
import type { ParseWarning } from "@tagged-string/parser";
import { Redactor } from "./redactor.js";
import { SecretFinder, type Secrets } from "./secret-finder.js";
import { LeakCheck } from "./leak-check.js";

export interface RedactOptions {
  /** What stands in a secret's place. The default is `"***"`. */
  replacement?: string;
  /** Is told of each pattern that matched nothing, and of a secret that a raw log still shows when it is played. */
  onWarning?: (warning: ParseWarning) => void;
}

function warnOfLeftovers(
  log: string,
  redacted: string,
  redactor: Redactor,
  warn: (warning: ParseWarning) => void,
): void {
  const leakCheck = new LeakCheck(redactor, { mode: "lossless" });
  leakCheck.original(encodeUtf8(log));
  leakCheck.masked(encodeUtf8(redacted));
  const message = leakCheck.check(true);
  if (message) warn({ code: "leftoverSecret", message });
}

/**
 * Removes secrets, also where escape sequences split them: from the text, from link targets and other tag values,
 * and from kept sequences. A string is taken as a raw log, and comes back with all its other bytes. A secret that is
 * given as text is also found line by line, escaped in the usual ways, and in Base64.
 *
 * Redact a log before it is parsed in screen mode: a secret that was partly overwritten leaves a rest that no
 * longer matches.
 */
export function redact(log: string, secrets: Secrets, options?: RedactOptions): string;
export function redact(text: TaggedString, secrets: Secrets, options?: RedactOptions): TaggedString;
export function redact(text: string | TaggedString, secrets: Secrets, options?: RedactOptions): string | TaggedString {
  options ??= {};
  const finder = new SecretFinder(secrets, false);
  const redactor = new Redactor(finder, options);
  const redacted = text instanceof TaggedString ? redactor.redact(text) : redactor.redactLog(text);
  [secrets].flat().forEach((secret, index) => {
    if (!isRegExp(secret) || finder.hasMatched(secret)) return;
    options.onWarning?.({ code: "unmatchedPattern", message: `the pattern at index ${index} matched nothing` });
  });
  if (options.onWarning && typeof text === "string")
    warnOfLeftovers(text, String(redacted), redactor, options.onWarning);
  return redacted;
}
