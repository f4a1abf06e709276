// T.4's frames, and the modes that they carry.
import { topic } from '../topic';

export const FRAMES = topic({
  inPageBlock: ['page {number}, block {block}: {problem}', '{number} ページ目のブロック {block}: {problem}'],
  inFileBlock: ['file {number}, block {block}: {problem}', 'ファイル {number} のブロック {block}: {problem}'],
  badFrame: ['a bad FCS in frame {number}', 'フレーム {number} の FCS が正しくありません'],
  badFrames: ['a bad FCS in frames {numbers}', 'フレーム {numbers} の FCS が正しくありません'],
  missingFrame: ['missing frame {number}', 'フレーム {number} が欠けています'],
  missingFrames: ['missing frames {numbers}', 'フレーム {numbers} が欠けています'],
  noEnd: [
    'no RCP follows frame {number}, so it may be cut off',
    'フレーム {number} の後に RCP がありません。途中で切れている可能性があります',
  ],
  unknownCoding: [
    'the coding of a picture cannot be told from what is left of it',
    '残っているデータからは、画像の符号化方式を判別できません',
  ],
  leftOut: ['it is left out', 'この部分は省きました'],
  mayBeTwoFiles: [
    'file {number} may be two files that were joined, since the first would end on a full frame; check where they meet',
    'ファイル {number} は、2 つのファイルがつながったものかもしれません（最後のフレームに空きがなく、切れ目が分かりません）。つなぎ目を確認してください',
  ],
  noData: ['the file holds no fax frames with data', 'ファイルに、データを持つファクスのフレームがありません'],
  nested: [
    'the fax frames carry a file of frames again, which is not unpacked',
    'ファクスのフレームの中身がさらにフレームのファイルです。これは展開しません',
  ],
  binaryFile: [
    'the fax frames carry ASN.1, as binary file transfer (T.434) does, which is not supported',
    'ファクスのフレームの中身は ASN.1（T.434 のバイナリーファイル転送）で、対応していません',
  ],
  notAForm: ['a fax page with characters cannot be a form', '文字を含むファクスのページはフォームにできません'],
  notControl: [
    '{code} was skipped: it is not a control of character mode',
    '{code} はキャラクターモードの制御コードではないため、読み飛ばしました',
  ],
  boxPiece: [
    'the box piece {code} prints as {shown}: we do not have the table of ISO-IR 72',
    'ISO-IR 72 の表がないため、罫線素片 {code} を {shown} として印字しました',
  ],
  notT51: [
    'the code {code} is not a T.51 character, and prints as "{shown}"',
    'コード {code} は T.51 の文字ではないため、「{shown}」として印字しました',
  ],
  noGlyph: [
    'the character {character} has no glyph, and prints as a box',
    '文字 {character} の字形がないため、□ として印字しました',
  ],
  folded: [
    'a line has more than the {most} characters of character mode, and is folded',
    'キャラクターモードの上限 {most} 文字を超える行を折り返しました',
  ],
  overflow: [
    'a page has more than the {most} lines of character mode, and runs on',
    'キャラクターモードの上限 {most} 行を超えたため、次のページに続けました',
  ],
});
