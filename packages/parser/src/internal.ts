// For the other packages of the same version only. Nothing here is public API.
export { ByteBuffer, decodeUtf8, firstFlagged } from "./byte-buffer.js";
export type { Fact, Stage } from "./facts.js";
export { Decoder } from "./input/decoder.js";
export type { Line, SectionKind, Writer } from "./lines/line.js";
export { needsFurtherStages, OneShot } from "./one-shot.js";
export { Pipeline } from "./pipeline.js";
export { SPELLED_SEQUENCE } from "./input/rewriter.js";
export { TagWriter } from "./lines/tag-writer.js";
export { Output, type Send } from "./lines/output.js";
export { TextWriter } from "./lines/text-writer.js";
