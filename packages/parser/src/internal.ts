// For the other packages of the same version only. Nothing here is public API.
export { ByteBuffer, decodeUtf8, firstFlagged } from "./byte-buffer.js";
export { Decoder, type Utf8Sink } from "./decoder.js";
export type { Line, LineSink } from "./line.js";
export { needsFurtherStages, OneShot } from "./one-shot.js";
export { Pipeline } from "./pipeline.js";
export { SPELLED_SEQUENCE } from "./rewriter.js";
export { TagSink } from "./tag-sink.js";
export { Output, TextSink } from "./text-sink.js";
