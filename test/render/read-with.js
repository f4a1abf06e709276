// usage: node read-with.js pdfjs|pdfium FILE. Prints a PDF's text. These readers do not load inside jest's sandbox.
const fs = require('node:fs');

const READERS = {
  async pdfjs(data) {
    const document = await (await import('pdfjs-dist/legacy/build/pdf.mjs')).getDocument({ data, verbosity: 0 })
      .promise;
    for (let number = 1; number <= document.numPages; number++) {
      const { items } = await (await document.getPage(number)).getTextContent();
      console.log(items.map(({ str, hasEOL }) => (hasEOL ? `${str}\n` : str)).join(''));
    }
  },
  async pdfium(data) {
    const library = await require('@hyzyla/pdfium').PDFiumLibrary.init();
    for (const page of (await library.loadDocument(data)).pages()) console.log(page.getText());
  },
};

READERS[process.argv[2]](new Uint8Array(fs.readFileSync(process.argv[3])));
