import { DamagedInput } from "@tagged-string/log";

/** A mistake in the arguments. The command exits with 2. */
export class UsageError extends Error {}

/** Whoever read the output has gone. The command ends quietly. */
export class OutputClosed extends Error {}

/** A failure that already names its file. */
class FileError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or directory",
  EISDIR: "is a directory",
  ENOTDIR: "not a directory",
  EACCES: "permission denied",
  ENOSPC: "no space left on the device",
  EBADF: "not open for that",
  ELOOP: "too many links",
  EROFS: "read-only file system",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

export function reasonOf(error: unknown): string {
  if (error instanceof DamagedInput) return error.message.toLowerCase();
  return REASONS[codeOf(error)] ?? (error instanceof Error ? error.message : String(error));
}

/** Wraps a failure in an error that names the file that was being worked on. */
export function blame(name: string, error: unknown, advice: string = ""): Error {
  if (error instanceof UsageError || error instanceof OutputClosed || error instanceof FileError) return error;
  return new FileError(`${name}: ${reasonOf(error)}${advice}`);
}
