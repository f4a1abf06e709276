// Tests load the compiled code in dist/, which is what ships: worker threads and the command line need it anyway.
module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  transform: { '[\\\\/]dist[\\\\/].+\\.js$': '<rootDir>/test/support/load-natively.js' },
  // Jest would leave one core free, but most tests wait for a process of their own.
  maxWorkers: '100%',
  testTimeout: 120_000,
};
