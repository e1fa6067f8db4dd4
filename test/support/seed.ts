import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.CHIROGRAPH_TEST_SEED ?? 1215) });
