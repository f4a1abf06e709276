import type { BarcodeType } from './format';

export interface Symbology {
  /** The type's name in bwip-js, if that encodes it. */
  encoder?: string;
  /** Bars and spaces are narrow or wide; or whole modules; or all narrow, with the data in their heights. */
  widths: 'two' | 'modules' | 'postal';
  /** Whether the nth bar or space, from 0, is the gap between two characters. */
  isGap?(element: number): boolean;
  /** Says why the type cannot hold the data. The encoder would pad or refuse it in its own words. */
  refuse(data: string, checkDigit: boolean): string | undefined;
  /** Says why a code that is drawn may not serve. */
  doubt?(data: string): string | undefined;
}

function only(stranger: RegExp, holds: string, data: string): string | undefined {
  const found = stranger.exec(data)?.[0];
  if (found === undefined) return undefined;
  const shown = /[!-~]/.test(found)
    ? `"${found}"`
    : `byte ${Buffer.from(found, 'latin1').toString('hex').toUpperCase()}`;
  return `it takes only ${holds}, not ${shown}`;
}

const onlyDigits = (data: string): string | undefined => only(/\D/, 'digits', data);

function jan(encoder: string, digits: number): Symbology {
  const refuseDigits = (data: string): string | undefined => {
    if (data.length === digits - 1) return undefined;
    if (data.length !== digits) return `it needs ${digits - 1} digits, or ${digits} with the check digit`;
    const sum = [...data.slice(0, -1)]
      .reverse()
      .reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 1 : 3), 0);
    const check = String((10 - (sum % 10)) % 10);
    return data.endsWith(check) ? undefined : `the check digit should be ${check}`;
  };
  return { encoder, widths: 'modules', refuse: (data) => onlyDigits(data) ?? refuseDigits(data) };
}

function refusePostal(data: string): string | undefined {
  return /^\d{7}/.test(data)
    ? undefined
    : 'the data must start with the seven digits of the postal code, with no hyphen';
}

// The payment slips of convenience stores are GS1-128: the identifier 91, then 42 digits.
const PAYMENT_SLIP = /^(91|\(91\))\d{42}$/;
const LACKS_FNC1 =
  "a Code 128 bar code holds a convenience store's payment data, but FNC1 is missing, so a till will not take it; " +
  'no command for FNC1 is known';

export const SYMBOLOGIES: Record<BarcodeType, Symbology> = {
  'Code 39': {
    encoder: 'code39',
    widths: 'two',
    isGap: (element) => element % 10 === 9,
    refuse: (data) => only(/[^\dA-Z .$/+%-]/, 'digits, capitals, space and - . $ / + %', data),
  },
  'JAN-8': jan('ean8', 8),
  'JAN-13': jan('ean13', 13),
  'Industrial 2 of 5': {
    encoder: 'industrial2of5',
    widths: 'two',
    isGap: (element) => element % 10 === 5,
    refuse: onlyDigits,
  },
  ITF: {
    encoder: 'interleaved2of5',
    widths: 'two',
    refuse(data, checkDigit) {
      const odd = (data.length + Number(checkDigit)) % 2 === 1;
      const counting = checkDigit ? ', counting the check digit' : '';
      return onlyDigits(data) ?? (odd ? `it needs an even number of digits${counting}` : undefined);
    },
  },
  'NW-7': {
    encoder: 'rationalizedCodabar',
    widths: 'two',
    isGap: (element) => element % 8 === 7,
    refuse(data) {
      if (!/^[A-D].+[A-D]$/is.test(data)) return 'it needs A, B, C or D before and after the data';
      return only(/[^\d$:/.+-]/, 'digits and - $ : / . + between its start and stop', data.slice(1, -1));
    },
  },
  'Code 128': {
    encoder: 'code128',
    widths: 'modules',
    refuse: (data) => only(/[\x80-\xff]/, 'ASCII', data),
    doubt: (data) => (PAYMENT_SLIP.test(data) ? LACKS_FNC1 : undefined),
  },
  'Japan Post': {
    widths: 'postal',
    refuse: (data) => only(/[^\dA-Z-]/, 'digits, capitals and hyphens', data) ?? refusePostal(data),
  },
};
