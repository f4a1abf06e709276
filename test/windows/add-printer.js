// Runs under Wine: add-printer.js APP NAME FILE adds a printer that has the driver of `office`, and prints to a file.
const { createRequire } = require('node:module');

const [app, name, port] = process.argv.slice(2);
const koffi = createRequire(`${app}/`)('koffi');
const texts = 'server name share port driver comment place mode banner processor type parameters security'.split(' ');
const info = { name, port, driver: 'office', processor: 'WinPrint', type: 'RAW' };
koffi.struct('INFO', { ...Object.fromEntries(texts.map((field) => [field, 'str16'])), numbers: 'uint32[8]' });
const addPrinter = koffi.load('winspool.drv').func('intptr_t __stdcall AddPrinterW(str16, uint32, INFO *)');
if (!addPrinter(null, 2, info)) process.exit(1);
