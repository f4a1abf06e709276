import { cannotLoad } from '../../system/files';

/** Loads the canvas with no system fonts: they would make output differ between machines, and are slow to list. */
export function loadCanvas(): typeof import('@napi-rs/canvas') {
  const before = process.env.DISABLE_SYSTEM_FONTS_LOAD;
  process.env.DISABLE_SYSTEM_FONTS_LOAD = '1';
  try {
    return require('@napi-rs/canvas') as typeof import('@napi-rs/canvas');
  } catch (error) {
    throw cannotLoad('@napi-rs/canvas', error);
  } finally {
    if (before === undefined) delete process.env.DISABLE_SYSTEM_FONTS_LOAD;
  }
}
