import { type Message, msg, type Param } from '../../messages';
import type { BarcodeType } from './format';

export interface Symbology {
  /** The type's name in bwip-js, if that encodes it. */
  encoder?: string;
  /** Bars and spaces are narrow or wide; or whole modules; or all narrow, with the data in their heights. */
  widths: 'two' | 'modules' | 'postal';
  /** Whether the nth bar or space, from 0, is the gap between two characters. */
  isGap?(element: number): boolean;
  /** Says why the type cannot hold the data. The encoder would pad or refuse it in its own words. */
  refuse(data: string, checkDigit: boolean): Message | undefined;
  /** Says why a code that is drawn may not serve. */
  doubt?(data: string): Message | undefined;
}

function only(stranger: RegExp, allowed: Param, data: string): Message | undefined {
  const found = stranger.exec(data)?.[0];
  if (found === undefined) return undefined;
  const shown = /[!-~]/.test(found)
    ? `"${found}"`
    : msg('commands.byte', { value: Buffer.from(found, 'latin1').toString('hex').toUpperCase() });
  return msg('commands.barcodeOnly', { allowed, found: shown });
}

const onlyDigits = (data: string): Message | undefined => only(/\D/, msg('commands.digits'), data);

function jan(encoder: string, digits: number): Symbology {
  const refuseDigits = (data: string): Message | undefined => {
    if (data.length === digits - 1) return undefined;
    if (data.length !== digits) return msg('commands.janLength', { plain: digits - 1, checked: digits });
    const sum = [...data.slice(0, -1)]
      .reverse()
      .reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 1 : 3), 0);
    const check = String((10 - (sum % 10)) % 10);
    return data.endsWith(check) ? undefined : msg('commands.janCheck', { check });
  };
  return { encoder, widths: 'modules', refuse: (data) => onlyDigits(data) ?? refuseDigits(data) };
}

function refusePostal(data: string): Message | undefined {
  return /^\d{7}/.test(data) ? undefined : msg('commands.postalStart');
}

// The payment slips of convenience stores are GS1-128: the identifier 91, then 42 digits.
const PAYMENT_SLIP = /^(91|\(91\))\d{42}$/;

export const SYMBOLOGIES: Record<BarcodeType, Symbology> = {
  'Code 39': {
    encoder: 'code39',
    widths: 'two',
    isGap: (element) => element % 10 === 9,
    refuse: (data) => only(/[^\dA-Z .$/+%-]/, msg('commands.code39Set'), data),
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

      return onlyDigits(data) ?? (odd ? msg(checkDigit ? 'commands.itfEvenChecked' : 'commands.itfEven') : undefined);
    },
  },
  'NW-7': {
    encoder: 'rationalizedCodabar',
    widths: 'two',
    isGap: (element) => element % 8 === 7,
    refuse(data) {
      if (!/^[A-D].+[A-D]$/is.test(data)) return msg('commands.nw7Ends');
      return only(/[^\d$:/.+-]/, msg('commands.nw7Set'), data.slice(1, -1));
    },
  },
  'Code 128': {
    encoder: 'code128',
    widths: 'modules',
    refuse: (data) => only(/[\x80-\xff]/, 'ASCII', data),
    doubt: (data) => (PAYMENT_SLIP.test(data) ? msg('commands.noFnc1') : undefined),
  },
  'Japan Post': {
    widths: 'postal',
    refuse: (data) => only(/[^\dA-Z-]/, msg('commands.postalSet'), data) ?? refusePostal(data),
  },
};
