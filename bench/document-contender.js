// Passes one large document to one function, and prints as JSON the seconds and the limit that refused it, if any.
// Usage: node document-contender.js FUNCTION INPUT CHARACTERS
import * as library from "tagged-string";
import { DOCUMENTS } from "./hostile-documents.js";
import { time } from "./measure.js";

const [name, input, size] = process.argv.slice(2);
const { functions, inputs } = DOCUMENTS.find(({ functions }) => name in functions);
const document = inputs[input](Number(size), library);
let limit;
const milliseconds = await time(() => {
  try {
    return functions[name](document, library);
  } catch (error) {
    limit = /(\w+) limit/.exec(error.message)?.[1];
    if (!limit) throw error;
    return 0;
  }
});
console.log(JSON.stringify({ seconds: milliseconds / 1000, limit }));
