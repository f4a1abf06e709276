// `npm run test:windows`. The files share one Wine, and so take turns.
module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/windows/*.wine.js'],
  globalSetup: '<rootDir>/test/windows/build.js',
  maxWorkers: 1,
  testTimeout: 600_000,
};
