const USE_SIGNALS =
  process.platform === 'win32' ? ['console', 'intake', 'printers', 'search', 'sessions', 'spool'] : [];
for (const folder of USE_SIGNALS) console.error(`skipped, needs the signals and file modes of POSIX: test/${folder}`);

// Tests load the compiled code in dist/, which is what ships: worker threads and the command line need it anyway.
module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  testPathIgnorePatterns: USE_SIGNALS.map((folder) => `<rootDir>/test/${folder}/`),
  transform: { '[\\\\/]dist[\\\\/].+\\.js$': '<rootDir>/test/support/load-natively.js' },
  // Jest would leave one core free, but most tests wait for a process of their own.
  maxWorkers: '100%',
  testSequencer: '<rootDir>/test/support/order.js',
  testTimeout: 120_000,
};
