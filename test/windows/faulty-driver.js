// Loaded first under Wine. While C:\fault.json is there, it makes the driver or the spooler go wrong as that says.
const fs = require('node:fs');
const Module = require('node:module');

const STATUS_AT = { GetPrinterW: 124, GetJobW: 56 };

function faulty(name, real) {
  return (...args) => {
    const fault = fs.existsSync('C:\\fault.json') && JSON.parse(fs.readFileSync('C:\\fault.json', 'utf8'))[name];
    if (fault === 'hang') for (;;);
    if (fault === 'crash') process.reallyExit(0xc0000005 | 0);
    if (fault === 'fail') return 0;
    if (!fault) return real(...args);
    // A number is the status of the printer, or of a job that Wine has long forgotten.
    const [buffer, size, needed] = args.slice(-3);
    needed[0] = 200;
    return size > 0 ? buffer.writeUInt32LE(fault, STATUS_AT[name]) : 0;
  };
}

const { require: original } = Module.prototype;
Module.prototype.require = function (id) {
  const koffi = original.call(this, id);
  if (id !== 'koffi') return koffi;
  const load = (file) => ({ func: (type) => faulty(/(\w+)\(/.exec(type)[1], koffi.load(file).func(type)) });
  return { ...koffi, load };
};
