import fc from "fast-check";

// SEED and RUNS give a longer or a different search.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) });
