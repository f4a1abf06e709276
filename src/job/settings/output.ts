import { flag, number } from './kinds';

export const OUTPUT_SETTINGS = {
  dpi: number(300, 10, 2400, 'resolution of bitmap output'),
  pdfa: flag('write PDF/A-2b'),
  strict: flag('fail on any warning'),
};
