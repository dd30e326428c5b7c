// The envelopes of logs.
export const START = Date.parse("2025-03-04T10:00:00Z");
export const time = (seconds, decimals) =>
  new Date(START + 1000 * seconds).toISOString().replace("Z", `${"0".repeat(decimals - 3)}Z`);
export const stamped = (decimals, ...lines) =>
  lines.map((line, index) => `${time(index, decimals)} ${line}\n`).join("");
export const jsonLines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

export function frame(stream, text) {
  const header = Buffer.from([stream, 0, 0, 0, 0, 0, 0, 0]);
  header.writeUInt32BE(Buffer.byteLength(text), 4);
  return Buffer.concat([header, Buffer.from(text)]);
}
