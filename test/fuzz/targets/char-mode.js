const { jobOutcome, sampleJobs } = require('../../support/job-outcome');
const { block, esx, job } = require('../../support/streams');

const seeds = () => [
  ...sampleJobs().map((bytes) => (bytes.length > 2000 ? bytes : block(bytes))),
  job(block(esx(0x14, 0)), 'A\r\n&$', esx(0x02, 0x32), '%$00 02\r\n0D0A$?!#000141', block(esx(0x14, 1)), '&&$%$&$%$00'),
];

module.exports = { seeds, run: (bytes) => jobOutcome(bytes) };
