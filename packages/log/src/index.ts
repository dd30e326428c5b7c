// For the other packages of the same version only. Nothing here is public API.
export {
  BEL,
  BS,
  byteOf,
  CAN,
  CR,
  DEL,
  ESC,
  FF,
  LF,
  SHIFT_IN,
  SHIFT_OUT,
  SPACE,
  SUBSTITUTE,
  TAB,
  VT,
} from "./ascii.js";
export {
  ByteBuffer,
  codePointAt,
  concatBytes,
  countUnits,
  decodeUtf8,
  encodeUtf8,
  firstFlagged,
  isHighSurrogate,
  sequenceLength,
  skipAscii,
  viewOf,
} from "./byte-buffer.js";
export type { EndSection, LineFact, LogDuration, LogMessage, LogSection, StartSection } from "./facts.js";
export { DamagedInput, GZIP_START, unpacked } from "./gzip.js";
export { lineTooLong, MAX_LINE_LENGTH, MAX_SECTION_DEPTH } from "./limits.js";
export { Line, type Marker, NO_SECTIONS, type Origin, type SectionKind, type Writer } from "./line.js";
export { Output, type Send } from "./output.js";
export { copyOf } from "./report/copy.js";
export { type HeadingNote, headingNotesOf } from "./report/heading-notes.js";
export { type Findings, type ProblemFinder } from "./report/job-reporter.js";
export {
  counted,
  describeJobs,
  type FoundProblem,
  headlineOf,
  withoutRedundant,
  type JobReport,
  linesOf,
  type LineSpan,
  LONGEST_SEARCHED,
  type Outcome,
  PROBLEM_LEVELS,
  type ProblemLevel,
  type Problems,
  type Report,
  type ReportedProblem,
  UNKNOWN,
  type Verdict,
} from "./report/report.js";
export { type CreateFinder, Reporter, reportOfText } from "./report/reporter.js";
export type { LineRole, Steps } from "./report/steps.js";
export { Spare } from "./spare.js";
export { TagWriter } from "./tag-writer.js";
export { TaggedLines, writeLinesOf } from "./tagged-lines.js";
export { asLines, BatchingWriter, type Renderer, rendering, type TextPieceWriter } from "./text-pieces.js";
export { TextWriter } from "./text-writer.js";
