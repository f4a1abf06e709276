const { column, line, long, scsJob, transparent, words } = require('../../scs/host');
const { jobOutcome } = require('../../support/job-outcome');
const { block, esx, hex, job } = require('../../support/streams');

const VARIANTS = [
  {},
  { inputFormat: 'auto' },
  { encoding: 'ibm1399', scsTrn: 'printer' },
  { encoding: 'ibm037', paper: 'A5', scsShifts: 'right' },
  { model: '5577', reduce: 'B5' },
];

const text = (...parts) => String(block(...parts));

const seeds = () => [
  scsJob(
    [long('D245', 0xff), long('D211', words(1, 9000)), long('D3F6', words(0, 0xffff)), long('D105', words(11, 144), 1)],
    [long('D249', words(480, 480)), long('D240', words(9000, 5000)), long('D215', words(240)), long('D181', 1)],
    [long('D248', 0, 0, 1, 1, 0, 0, 1, 2), long('C8', 0x60, 3), line(3), column(9), 'Library £', 0x3f, 8, 0xc5, 0x0c],
  ),
  scsJob(
    [long('C1', 20, 2, 20, 5, 9), long('C2', 8, 2, 7, 4, 6), long('C6', 9), long('D229', 0, 12), long('D209', 3)],
    [
      hex('05 39 0B 0482 16 1A 36 25 1E 06 33 34C803 344C02'),
      'word',
      hex('23 09 C1 38 0D'),
      '____',
      line(2),
      'A',
      0x3a,
    ],
  ),
  scsJob(
    [long('FD03', 0, 2), long('FD01', words(0, 192)), long('FD02', 0x20, 0x20), long('D3F6', 0x87, 0), '請求書ｶﾅ\n'],
    [long('FD00', 9, 0xc0, words(500, 3000)), hex('0E 6941 FEFE 4F 0F'), '\n', long('FD00', 2, 0x80, words(0, 900))],
    [long('FD00', 0, 0), hex('28C20F 2841F4 2843F8 4F58 280000'), long('D3F6', words(0, 0xfffe)), 'A', 0x0c],
  ),
  scsJob(
    long('D18A'),
    long('D40A', 1),
    long('D472', 0x61),
    'AB',
    long('D201', 1, 0, 0, 9),
    5,
    long('D101', words(0, 290)),
  ),
  scsJob(
    [long('C8'), text(esx(0x01, 0x68, 1)), '枠\n', text(esx(0x01, 0x65, 0), esx(0x62, 0x10, 1), esx(0x14, 0))],
    [column(40), 'A\n&$%$00', '\n020D0A$?!#000141', text(esx(0x14, 1)), 0x0c],
  ),
  scsJob(
    transparent(job(esx(0x02, 0x3c), '漢字\r\n', block('A'), '\f'), 5),
    transparent(job('AB'), 9, 0x35),
    'C',
    0x0c,
  ),
];

const run = (bytes) => jobOutcome(bytes, { inputFormat: 'scs', ...VARIANTS[bytes.length % VARIANTS.length] });

module.exports = { run, seeds };
