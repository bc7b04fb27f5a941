import fc from 'fast-check';

// Fixed, so that a run can be repeated. Set FC_SEED and FC_RUNS for a longer search.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 3986),
  numRuns: Number(process.env.FC_RUNS ?? 500),
});
