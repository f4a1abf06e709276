import { packagePath } from '../system/package-path';

export type FaceName = 'mincho' | 'gothic' | 'courier' | 'ocr-b';

const PACKAGED = {
  mincho: '@expo-google-fonts/biz-udmincho/400Regular/BIZUDMincho_400Regular.ttf',
  gothic: '@expo-google-fonts/biz-udgothic/400Regular/BIZUDGothic_400Regular.ttf',
  courier: '@expo-google-fonts/courier-prime/400Regular/CourierPrime_400Regular.ttf',
};

/** The path of a bundled font. No system font is used, so that output is the same everywhere. */
export function faceFile(face: FaceName): string {
  return face === 'ocr-b' ? packagePath('assets/fonts/OCRB.otf') : require.resolve(PACKAGED[face]);
}

/** The same, with TrueType outlines. OCR-B's are converted by scripts/ocr-b-truetype.js. */
export function trueTypeFile(face: FaceName): string {
  return faceFile(face).replace(/\.otf$/, '.ttf');
}
