const { jobOutcome, sampleJobs } = require('../../support/job-outcome');

const VARIANTS = [
  {},
  {},
  { model: '5577', paper: 'A5' },
  { asa: true },
  { recordLength: 20 },
  { reduce: 'B5', overlay: '01' },
  ...['utf-8', 'utf-16le', 'euc-jp', 'iso-2022-jp', 'ibm939'].map((encoding) => ({ encoding })),
];

module.exports = { seeds: sampleJobs, run: (bytes) => jobOutcome(bytes, VARIANTS[bytes.length % VARIANTS.length]) };
