// A site whose host registers its form with commands that are made up, and draws it with another.
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('../support/run');
const { esx, hex, job } = require('../support/streams');

const graphics = (id) => [1, 2, 3].map((shape) => esx(0xf4, shape, id, hex('0100 0200'), Buffer.alloc(shape * 4, 1)));
const form = (id) => [esx(0xf1, 1, id), '請求書\r\n', graphics(id), esx(0xf1, 2)];
const invoice = (id, customer) => [esx(0x62, 0, id), `\r\n\r\n${customer} 御中\r\n12,000円\r\n\f`];
const run = (id, ...customers) =>
  job(
    esx(0x01),
    form(id),
    esx(0xf2, 1, 0),
    customers.map((name) => invoice(id, name)),
  );

/** Writes the jobs in a new folder's `captured`, and gives the new folder. */
function capture(jobs) {
  const site = scratch();
  for (const [name, bytes] of Object.entries(jobs)) {
    fs.mkdirSync(path.dirname(path.join(site, 'captured', name)), { recursive: true });
    fs.writeFileSync(path.join(site, 'captured', name), bytes);
  }
  return site;
}

module.exports = { capture, form, invoice, run };
