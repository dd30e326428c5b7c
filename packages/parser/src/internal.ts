// For the other packages of the same version only. Nothing here is public API.
export { ByteBuffer, decodeUtf8, firstFlagged } from "./byte-buffer.js";
export { Decoder, type Stage } from "./input/decoder.js";
export type { Line, Writer } from "./lines/line.js";
export { needsFurtherStages, OneShot } from "./one-shot.js";
export { Pipeline } from "./pipeline.js";
export { SPELLED_SEQUENCE } from "./input/rewriter.js";
export { TagWriter } from "./lines/tag-writer.js";
export { Output, TextWriter } from "./lines/text-writer.js";
