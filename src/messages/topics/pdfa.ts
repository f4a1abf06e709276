// What keeps a PDF from being PDF/A.
import { topic } from '../topic';

export const PDFA = topic({
  inForm: [
    'the PDF will not be valid PDF/A (--pdfa): a form {fault}',
    'PDF/A に適合しない PDF になります（--pdfa）。フォームの問題: {fault}',
  ],
  pageSize: [
    'the PDF will not be valid PDF/A (--pdfa): a side of a page is under 3 points or over 200 inches; --paper puts it on a sheet',
    'PDF/A に適合しない PDF になります（--pdfa）。ページの一辺が 3 ポイント未満か、200 インチを超えています。--paper で用紙を指定してください',
  ],
  unfitForm: [
    'the form is not fit for PDF/A (--pdfa): it {fault}',
    'このフォームは PDF/A に適合しません（--pdfa）: {fault}',
  ],
  unchecked: [
    'is not from an overlay library, and cannot be checked',
    'ライブラリーのフォームではないため、検査できません',
  ],
  damaged: [
    'has a part that is damaged, or packed in a way that cannot be checked',
    '壊れた部分か、検査できない方式で圧縮された部分があります',
  ],
  resources: ['has a part that does not list its own resources', 'リソースの一覧を持たない部分があります'],
  operator: ['has a drawing command that PDF does not define', 'PDF で定義されていない描画命令があります'],
  nesting: ['nests its drawing more than {most} deep', '描画の入れ子が {most} 段を超えています'],
  absentFont: ['shows text in a font that it does not hold', 'ファイルにないフォントで文字を表示しています'],
  smoothing: ['asks for a picture to be smoothed', '画像の補間が指定されています'],
  absentGlyph: [
    'has a character that its font {font} lacks; change it, and add the form again',
    'フォント {font} にない文字があります。文字を変えて、フォームを登録し直してください',
  ],
  unnamedFont: ['(unnamed)', '（名称なし）'],
  uncheckedEncoding: [
    'has the font {font} in an encoding that cannot be checked',
    'フォント {font} のエンコーディングを検査できません',
  ],
  widths: [
    'gives the font {font} widths that are not its own',
    'フォント {font} の文字幅が、フォント本体と一致しません',
  ],
  encoding: [
    'gives the font {font} an encoding that PDF/A does not allow',
    'フォント {font} のエンコーディングは PDF/A では使えません',
  ],
  notEmbedded: [
    'does not embed the font {font}; save it with its fonts embedded',
    'フォント {font} が埋め込まれていません。フォントを埋め込んで保存し直してください',
  ],
  cmyk: [
    'uses CMYK colour; save it in RGB or grey',
    'CMYK の色を使っています。RGB かグレースケールで保存し直してください',
  ],
  lzw: ['has LZW compression', 'LZW 圧縮を使っています'],
  encrypted: ['has an encrypted stream', '暗号化されたストリームがあります'],
  jpeg2000: ['has a JPEG 2000 picture, which cannot be checked', '検査できない JPEG 2000 の画像があります'],
  intent: ['names an unknown rendering intent', '不明なレンダリングインテントが指定されています'],
  transfer: ['has a transfer function', 'トランスファー関数があります'],
  halftone: ['sets a halftone screen', 'ハーフトーンスクリーンが指定されています'],
  blend: ['has an unknown blend mode', '不明な描画モードがあります'],
  postScript: ['holds PostScript', 'PostScript を含んでいます'],
  external: ['refers to other files or pictures', 'ほかのファイルや画像を参照しています'],
  spotColours: ['has spot colours that it does not describe', '定義のない特色があります'],
  profile: ['has a damaged or unsuitable colour profile', 'カラープロファイルが壊れているか、適していません'],
  longName: ['has a name that is too long', '長すぎる名前があります'],
  largeNumber: ['has a number that is too large', '大きすぎる数値があります'],
  longString: ['has a string that is too long', '長すぎる文字列があります'],
});
