// With no timings yet, Jest starts the largest files first. The package's test is small but slow, and would end alone.
const Sequencer = require('@jest/test-sequencer').default;

const isSlow = ({ path }) => path.endsWith('package.test.js');

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => isSlow(b) - isSlow(a));
  }
};
