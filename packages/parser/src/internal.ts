// For the other packages of the same version only. Nothing here is public API.
export { CR, LF } from "./ascii.js";
export { ByteBuffer, decodeUtf8, encodeUtf8, firstFlagged, viewOf } from "./byte-buffer.js";
export { type Fact, type Stage, writeText } from "./facts.js";
export { CARET_SEQUENCE } from "./input/carets.js";
export { Decoder, plainBytes } from "./input/decoder.js";
export { transcoderFor } from "./input/encodings.js";
export { type Warn, Warnings } from "./warnings.js";
export { Line, type SectionKind, type Writer } from "./lines/line.js";
export { describedFormat } from "./formats/description.js";
export type { Format } from "./formats/format.js";
export { FORMAT_NAMES } from "./formats/table.js";
export type { PipelineOptions } from "./options.js";
export { Pipeline } from "./pipeline.js";
export { givenOptions, NO_OPTIONS, parseWhole } from "./whole.js";
export { type PlainLines, writePlainLines } from "./lines/plain-lines.js";
export { TagWriter } from "./lines/tag-writer.js";
export { Output, type Send } from "./lines/output.js";
export { TextWriter } from "./lines/text-writer.js";
