// What PDF/A-2b (ISO 19005-2) forbids in a form's objects. The numbers are its clauses.
import { type Message, msg } from '../../../messages';
import { type Dictionary, type FormObjects, nameBytes, type Value } from './syntax';

export type Breach = (fault: Message) => void;

export const CMYK = msg('pdfa.cmyk');
const LONGEST_NAME = 127;
const LONGEST_STRING = 32_767;
const LARGEST_INTEGER = 2 ** 31 - 1;

const FORBIDDEN_NAMES: Record<string, Message | undefined> = {
  '/DeviceCMYK': CMYK, // 6.2.4.3
  '/LZWDecode': msg('pdfa.lzw'), // 6.1.7.2
  '/Crypt': msg('pdfa.encrypted'), // 6.1.7.2
  '/JPXDecode': msg('pdfa.jpeg2000'), // 6.2.8.3
};

const INTENTS = ['/RelativeColorimetric', '/AbsoluteColorimetric', '/Perceptual', '/Saturation'];
const BLEND_MODES =
  /^\/(?:Normal|Compatible|Multiply|Screen|Overlay|Darken|Lighten|Color(?:Dodge|Burn)?|(?:Hard|Soft)Light|Difference|Exclusion|Hue|Saturation|Luminosity)$/;
const PROCESS_INKS = ['/Cyan', '/Magenta', '/Yellow', '/Black', '/None'];

export function checkIntent(intent: Value | undefined, breach: Breach): void {
  if (typeof intent === 'string' && !INTENTS.includes(intent)) breach(msg('pdfa.intent')); // 6.2.6
}

/** 6.2.5 and 6.2.10. */
function checkGraphicsState(state: Value | undefined, form: FormObjects, breach: Breach): void {
  const at = (key: string): Value | undefined => form.entry(state, key);
  if (at('TR') || (at('TR2') ?? '/Default') !== '/Default') breach(msg('pdfa.transfer'));
  if (at('HTP') || at('HT') instanceof Map) breach(msg('pdfa.halftone'));
  if (!form.items(at('BM')).every((mode) => BLEND_MODES.test(String(mode)))) breach(msg('pdfa.blend'));
  checkIntent(at('RI'), breach);
}

/** 6.2.8 and 6.2.9. */
function checkXObject(object: Dictionary, form: FormObjects, breach: Breach): void {
  const kinds = [form.entry(object, 'Subtype'), form.entry(object, 'Subtype2')];
  if (kinds.includes('/PS')) breach(msg('pdfa.postScript'));
  if (!kinds.includes('/Image') && !kinds.includes('/Form')) return;
  if (['OPI', 'Alternates', 'Ref', 'PS', 'F'].some((key) => object.has(key))) breach(msg('pdfa.external'));
  if (form.entry(object, 'Interpolate') === 'true') breach(msg('pdfa.smoothing'));
  checkIntent(form.entry(object, 'Intent'), breach);
}

/** 6.2.4.2 and 6.2.4.4. */
function checkColourSpace(space: Value[], form: FormObjects, breach: Breach): void {
  const [family, first, , , attributes] = form.items(space.slice(0, 5));
  if (family === '/DeviceN') {
    const isDescribed = (ink: Value | undefined): unknown =>
      PROCESS_INKS.includes(String(ink)) || form.entry(attributes, 'Colorants', String(ink).slice(1));
    if (!form.items(first).every(isDescribed)) breach(msg('pdfa.spotColours'));
  }
  if (family === '/ICCBased' && first instanceof Map) {
    const profile = form.data(first);
    const isAllowed =
      profile[8] < 5 && /^(?:prtr|mntr|scnr|spac)(?:RGB |GRAY|Lab |CMYK)$/.test(profile.toString('latin1', 12, 20));
    if (!isAllowed) breach(msg('pdfa.profile'));
  }
}

/** Checks a value and all that lies directly within it. */
export function checkValue(value: Value | undefined, form: FormObjects, breach: Breach): void {
  if (typeof value === 'string') {
    const forbidden = value[0] === '/' && FORBIDDEN_NAMES[value];
    if (forbidden) breach(forbidden);
    if (value.length > LONGEST_NAME && nameBytes(value).length > LONGEST_NAME) breach(msg('pdfa.longName')); // 6.1.13
  } else if (typeof value === 'number') {
    if (Number.isInteger(value) && Math.abs(value) > LARGEST_INTEGER) breach(msg('pdfa.largeNumber'));
  } else if (Buffer.isBuffer(value)) {
    if (value.length > LONGEST_STRING) breach(msg('pdfa.longString'));
  } else if (Array.isArray(value)) {
    checkColourSpace(value, form, breach);
    for (const item of value) checkValue(item, form, breach);
  } else if (value instanceof Map) {
    checkXObject(value, form, breach);
    const states = form.entry(value, 'ExtGState');
    if (states instanceof Map)
      for (const state of states.values()) checkGraphicsState(form.resolve(state), form, breach);
    for (const item of value.values()) checkValue(item, form, breach);
  }
}

/** 6.2.4.2: a CMYK profile is allowed, but not with the overprinting that leaves other inks in place. */
export function checkOverprint(bodies: string[], breach: Breach): void {
  const isFound = (pattern: RegExp): boolean => bodies.some((body) => pattern.test(body));
  if ([/\/OPM 1\b/, /\/(?:OP|op) true/, /\/ICCBased/, /\/N 4\b/].every(isFound)) breach(CMYK);
}
