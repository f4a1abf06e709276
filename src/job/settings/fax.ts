import { number, type Setting } from './kinds';

export const FAX_SETTINGS = {
  faxWidth: number(0, 0, 65535, 'pixels a row of raw fax data; raw G4 needs it'),
  faxDpi: {
    default: '200',
    argument: 'n|XxY',
    expected: 'a resolution such as 200 or 204x98',
    about: 'the resolution of a fax file that states none',
    parse: (value) => (/^[1-9]\d{1,3}(x[1-9]\d{1,3})?$/.test(String(value)) ? String(value) : undefined),
  } as Setting<string>,
};
