import { stylesheet } from "@tagged-string/html/internal";
import { THEME_NAMES } from "@tagged-string/style/internal";
import { Conversion } from "./conversion.js";
import { blame, OutputClosed, reasonOf, UsageError } from "./errors.js";
import { helpText } from "./flags.js";
import { readChunks } from "./input.js";
import { Destination, writeError } from "./output.js";
import { Progress } from "./progress.js";
import { readSettings, type Settings } from "./settings.js";
import { VERSION } from "./version.js";

/** File names and messages can quote the input, so they are kept to one line that a terminal cannot obey. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

function report(message: string): void {
  writeError(`tagged-string: ${printable(message)}\n`);
}

/** Runs a step whose errors can only come from the arguments. */
function fromArguments<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new UsageError(reasonOf(error));
  }
}

async function convert({ files, quiet }: Settings, conversion: Conversion, destination: Destination): Promise<void> {
  const { output } = conversion;
  const progress = new Progress(destination.descriptor, quiet);
  conversion.send = (bytes, length) => destination.write(bytes, length);
  const drain = (): void => output.flush();
  for (const [index, path] of (files.length > 0 ? files : ["-"]).entries()) {
    const name = path === "-" ? "standard input" : printable(path);
    try {
      const reader = conversion.open(index < files.length - 1);
      for await (const chunk of readChunks(path, (done, total) => progress.update(name, done, total))) {
        reader.write(chunk);
        drain();
      }
      const hint = reader.end();
      drain();
      progress.clear();
      if (hint && !quiet) report(`${name}: ${hint}`);
    } catch (error) {
      progress.clear();
      throw blame(name, error);
    }
  }
  conversion.end();
  drain();
}

/** The output of the commands that read nothing. */
function fixedText({ command, html }: Settings): string | undefined {
  if (command === "help") return helpText(["auto", ...THEME_NAMES]);
  if (command === "version") return `${VERSION}\n`;
  return command === "css" ? stylesheet(html) : undefined;
}

/** Runs the command on the process's standard streams, and returns its exit status. */
export async function main(args: string[]): Promise<number> {
  let destination: Destination | undefined;
  try {
    const settings = fromArguments(() => readSettings(args));
    // Before any file is looked at: once Node 20 has seen a pipe's status, it fails to follow pnpm's links to a module.
    const html = settings.from === "html" ? await import("./html-input.js") : undefined;
    const job = fromArguments(() => fixedText(settings) ?? new Conversion(settings, html?.parseHtml));
    destination = new Destination(
      settings.command === "help" || settings.command === "version" ? undefined : settings.output,
    );
    if (typeof job === "string") destination.write(Buffer.from(job));
    else await convert(settings, job, destination);
    destination.commit();
    return 0;
  } catch (error) {
    if (error instanceof OutputClosed) return 0;
    report(error instanceof UsageError ? `${error.message} (see --help)` : reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  } finally {
    destination?.dispose();
  }
}
