const { jobOutcome } = require('../../support/job-outcome');
const { esx, hex, job, word } = require('../../support/streams');

const record = (bytes, place = 0) => job(word(job(bytes).length + 4), place, 0, bytes);
const channels = '1=2,2=10,C=60';

const VARIANTS = [
  { records: 'rdw', asa: true, channels },
  { records: 'rdw', machineControl: true, channels, encoding: 'ibm939' },
  { recordLength: 5, machineControl: true },
  { machineControl: true, channels },
  { inputFormat: 'auto' },
  { carriage: 'prtctl' },
  { recordLength: 9, encoding: 'ibm1399' },
];

const seeds = () => [
  job(record('1HEAD'), record(['2A', esx(0x1d, 1, 0x20)]), record('C', 1), record('TOTAL', 2)),
  record([record(hex('8B')), record(hex('09C10E45410F')), record(hex('91C2')), record(hex('E3'))]),
  job(hex('80000009'), record('A'), Buffer.alloc(8)),
  job(0x09, 'ONE\n', 0x11, 'TWO\n', 0x89, 'END\n'),
  job('001 HEAD\n   2A\0B\n   0C\n060 END\n001 HEAD\n'),
];

module.exports = { seeds, run: (bytes) => jobOutcome(bytes, VARIANTS[bytes.length % VARIANTS.length]) };
