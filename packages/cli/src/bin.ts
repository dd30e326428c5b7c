import { main } from "./main.js";

// All output has been written by now. Exiting also lets go of a standard input that is still open.
void main(process.argv.slice(2)).then((status) => process.exit(status));
