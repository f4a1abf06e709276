// Tests load the compiled code in dist/, which is what ships: worker threads and the command line need it anyway.
module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  transform: {},
  testTimeout: 120_000,
  // Codecs are many times slower when these are looked up through the sandbox's global object.
  sandboxInjectedGlobals: ['Math'],
};
