// What only earlier releases said. Their stored jobs and forms still hold these words.
import type { Topic } from '../entry';

export const EARLIER: Topic = {
  postalPlaces: [
    'it has {places:word} places, of which a letter takes two',
    '{places} 桁までです（英字は 2 桁と数えます）',
  ],
  scs: [
    'SCS (host data that no terminal emulator has converted)',
    'SCS（端末エミュレーターで変換されていないホストのデータ）',
  ],
  tiffEmbedded: [
    'JPEG or JBIG data in planes, CMYK or a palette',
    'プレーン別、CMYK またはパレットの JPEG、JBIG データ',
  ],
  pictureSheet: [
    'a picture makes a sheet {length:word} mm long, over the limit of {most:word} mm (--max-sheet-mm); --paper would shrink it',
    '画像の用紙の長さが {length} mm になり、上限の {most} mm を超えます（--max-sheet-mm）。--paper を指定すると縮小できます',
  ],
  pinPrinter: [
    "if it is the printer's, end the URI with #sha256={hash:word}",
    'プリンターの証明書であれば、URI の末尾に #sha256={hash} を付けてください',
  ],
};
