import { stylesheet } from "@tagged-string/html";
import { DamagedInput, type Verdict } from "@tagged-string/log";
import type { ParseWarning } from "@tagged-string/parser";
import { LeftoverSecret } from "@tagged-string/secrets/internal";
import { COMMANDS } from "./commands.js";
import { Conversion, isCopy } from "./conversion/conversion.js";
import { Destination } from "./destination.js";
import { blame, codeOf, OutputClosed, reasonOf, UsageError } from "./errors.js";
import { helpText } from "./help.js";
import { fragmentHint, hintsFor, withFlags } from "./hints.js";
import { readInput } from "./input.js";
import { writeError } from "./output.js";
import { Progress } from "./progress.js";
import { readSettings, type Settings } from "./settings.js";
import { suggestion } from "./suggest.js";
import { VERSION } from "./version.js";

const [SUCCESS, BAD_INPUT, BAD_USAGE, FAILED_JOB] = [0, 1, 2, 3];
const LEFTOVER_IN_VIEW = "it has a secret that view cannot take out; try the page command";

/** File names and messages can quote the input, so they are kept to one line that a terminal cannot obey. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** A message without what it quotes of the input. That may be cut short, and so hold a secret that no longer matches. */
function withoutQuotations(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*(?:"|…|$)|(?<=, (?:found|not) )[[{\d].*/g, "***");
}

/** Runs a step whose errors can only come from the arguments. */
function fromArguments<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new UsageError(reasonOf(error));
  }
}

/** The output of the commands that read nothing. */
function fixedText({ command, job }: Settings): string | undefined {
  if (command === "help") return helpText();
  if (command === "version") return `${VERSION}\n`;
  return command === "css" ? stylesheet(job.html) : undefined;
}

/** One run of the command. */
class Run {
  #settings!: Settings;
  #destination: Destination | undefined;
  #conversion: Conversion | undefined;
  #progress: Progress | undefined;
  /** The input being read, and the warnings about it that have not been shown. */
  #name = "";
  readonly #warnings: ParseWarning[] = [];
  /** The exit status, unless the command itself fails. */
  #status = SUCCESS;

  async run(args: string[]): Promise<number> {
    try {
      return await this.#run(args);
    } catch (error) {
      if (error instanceof OutputClosed) return this.#status;
      const reason = reasonOf(error);
      if (error instanceof UsageError) this.#report(`${reason} (see --help)`);
      else this.#report(this.#withoutSecrets(reason));
      return error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
    } finally {
      this.#destination?.dispose();
    }
  }

  async #run(args: string[]): Promise<number> {
    const settings = fromArguments(() => readSettings(args));
    this.#settings = settings;
    const text = fromArguments(() => fixedText(settings));
    if (text === undefined) this.#conversion = fromArguments(() => this.#createConversion());
    for (const hint of settings.hints) this.#hint(hint);
    if (settings.command === "view") return this.#view();
    const destination = new Destination(settings.output);
    this.#destination = destination;
    if (text !== undefined) destination.write(Buffer.from(text));
    const isWhole = !this.#conversion || (await this.#convert(this.#conversion, destination));
    if (isWhole || !destination.overwrites) await destination.commit();
    else this.#report(`${settings.output} is left as it was; name a new file to keep what could be read`);
    return isWhole ? this.#status : BAD_INPUT;
  }

  /** Ctrl+C ends the process, and there is nothing to tidy up. */
  async #view(): Promise<number> {
    const { job, files } = this.#settings;
    const [path = "-"] = files;
    if (files.length === 0 && process.stdin.isTTY)
      throw new UsageError("view needs a file, or a log on standard input");
    this.#name = this.#nameOf(path);
    // Only this command needs Node's server, which is slow to load.
    const { View } = await import("./view/view.js");
    const view = new View(job, {
      warn: (warning) => this.#hint(`${this.#name}: ${withFlags(warning.message)}`),
      hint: (message) => this.#hint(`${this.#name}: ${message}`),
      fail: (error) => {
        const reason = error instanceof LeftoverSecret ? LEFTOVER_IN_VIEW : reasonOf(error);
        const message = `the log stops here: ${this.#withoutSecrets(reason)}`;
        this.#report(`${this.#name}: ${message}`);
        return `T${message.slice(1)}`;
      },
    });
    const announce = (address: string): void => {
      new Destination(undefined).write(Buffer.from(`${address}\n`));
      if (process.stderr.isTTY) this.#hint("open that address in a browser, and press Ctrl+C to stop");
    };
    return view.run(path, announce).catch((error: unknown) => Promise.reject(blame(this.#name, error)));
  }

  #nameOf(path: string): string {
    return path === "-" ? "standard input" : printable(this.#conversion!.guard.redactAside(path));
  }

  #createConversion(): Conversion {
    const { job, quiet, exitCode } = this.#settings;
    const onVerdict = (verdict: Verdict): void => {
      if (exitCode && verdict === "failed") this.#status = FAILED_JOB;
    };
    const onWarning = (warning: ParseWarning): void => {
      this.#warnings.push(warning);
      if (job.follow) this.#showWarnings();
    };
    return new Conversion(
      { ...job, onVerdict },
      (bytes, length) => this.#destination!.write(bytes, length),
      quiet ? undefined : onWarning,
    );
  }

  /** Converts all inputs, and says whether each was whole. */
  async #convert(conversion: Conversion, destination: Destination): Promise<boolean> {
    const { files, quiet, job } = this.#settings;
    this.#progress = new Progress(destination.descriptor, quiet);
    let isWhole = true;
    for (const [index, path] of (files.length > 0 ? files : ["-"]).entries()) {
      const damage = await this.#convertFile(conversion, path, index < files.length - 1);
      this.#showWarnings();
      if (damage) this.#report(`${this.#name}: ${reasonOf(damage)}`);
      isWhole &&= !damage;
    }
    conversion.end();
    this.#showWarnings();
    const patterns = job.secrets.filter((secret) => typeof secret !== "string");
    patterns.forEach((pattern, index) => {
      const name = patterns.length > 1 ? `--redact pattern ${index + 1}` : "the --redact pattern";
      if (!conversion.guard.hasMatched(pattern)) this.#hint(`${name} matched nothing`);
    });
    this.#hint(fragmentHint(this.#settings));
    return isWhole;
  }

  async #convertFile(conversion: Conversion, path: string, more: boolean): Promise<DamagedInput | undefined> {
    this.#name = this.#nameOf(path);
    try {
      const reader = conversion.open(more, this.#name);
      const damage = await readInput(path, {
        take: (bytes) => reader.write(bytes),
        onRead: (done, total) => this.#progress!.update(this.#name, done, total),
        hint: (message) => this.#hint(`${this.#name}: ${message}`),
        takesArchives: isCopy(this.#settings.job),
      }).then(
        () => undefined,
        (error: unknown) => (error instanceof DamagedInput ? error : Promise.reject(error as Error)),
      );
      reader.end();
      return damage;
    } catch (error) {
      if (error instanceof LeftoverSecret) error.message = withFlags(error.message);
      const mayBeCommand = codeOf(error) === "ENOENT" && path === this.#settings.mayBeCommand;
      throw blame(this.#name, error, mayBeCommand ? suggestion(path, Object.keys(COMMANDS), "the command ") : "");
    } finally {
      this.#progress!.clear();
    }
  }

  #withoutSecrets(message: string): string {
    const guard = this.#conversion?.guard;
    return guard?.hasSecrets ? guard.redactAside(withoutQuotations(message)) : message;
  }

  #showWarnings(): void {
    for (const hint of hintsFor(this.#warnings.splice(0))) this.#hint(`${this.#name}: ${hint}`);
  }

  #hint(message: string | undefined): void {
    if (message && !this.#settings.quiet) this.#report(message);
  }

  #report(message: string): void {
    this.#progress?.clear();
    writeError(`tagged-string: ${printable(message)}\n`);
  }
}

/** Runs the command on the process's standard streams, and returns its exit status. */
export function main(args: string[]): Promise<number> {
  return new Run().run(args);
}
