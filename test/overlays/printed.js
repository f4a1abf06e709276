const { pdfChunks } = require('../../dist/job/output');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { importForm } = require('../../dist/overlay-tools/import/import-form');
const { toStoredForm } = require('../../dist/overlays/prepared');
const { saved, tool } = require('../support/run');

async function imported(content, options) {
  const form = await importForm(Buffer.from(content), 'form', DEFAULT_SETTINGS, options);
  return { ...form, notes: form.notes.map(({ message }) => message) };
}

/** Saves a page as a PDF that qpdf finds sound, and gives its path. */
async function pdfOf(page) {
  const chunks = [];
  for await (const chunk of pdfChunks([page], DEFAULT_SETTINGS)) chunks.push(chunk);
  const file = saved('out.pdf', Buffer.concat(chunks));
  tool('qpdf', ['--check', file]);
  return file;
}

/** Makes a form of a file's content, and prints it alone. */
async function printed(content, options) {
  const { prepared, notes } = await imported(content, options);
  const { size, form } = toStoredForm(prepared, { xMm: 0, yMm: 0, scale: 1 });
  return { file: await pdfOf({ ...size, marks: form.marks }), notes, prepared };
}

module.exports = { imported, pdfOf, printed };
