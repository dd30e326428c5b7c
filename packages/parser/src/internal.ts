// For the other packages of the same version only. Nothing here is public API.
export { type Fact, type Stage, writeText } from "./facts.js";
export { describedFormat } from "./formats/description.js";
export type { Format } from "./formats/format.js";
export { FORMAT_NAMES } from "./formats/table.js";
export { withoutByteOrderMark } from "./input/byte-order-marks.js";
export { CARET_SEQUENCE } from "./input/carets.js";
export { Decoder, plainBytes } from "./input/decoder.js";
export { transcoderFor } from "./input/encodings.js";
export type { PipelineOptions, WithExactFormat } from "./options.js";
export { Pipeline } from "./pipeline.js";
export { type Warn, Warnings } from "./warnings.js";
export { givenOptions, NO_OPTIONS, parseWhole } from "./whole.js";
