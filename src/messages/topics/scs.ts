// The host's own stream.
import { topic } from '../topic';

export const SCS = topic({
  codePageGuessed: [
    'the job does not name its code page, and was read as {page}, in which byte {byte} is {text}; in {other} it is {otherText}. To settle it, use --encoding ibm930, ibm939, ibm1390, ibm1399 or ibm037',
    'ジョブにコードページの指定がないため、{page} として読みました。バイト {byte} は {page} では「{text}」、{other} では「{otherText}」です。--encoding に ibm930、ibm939、ibm1390、ibm1399、ibm037 のいずれかを指定してください',
  ],
  noCharacter: ['no character', '未定義'],
  useUserFont: ['such characters come from --user-font', '外字は --user-font のフォントから印字します'],
  leftPastLast: ['the left margin is past the last column', '左マージンが最終桁を越えています'],
  rightBeforeLeft: ['the right margin is not past the left one', '右マージンが左マージンより右にありません'],
  topBelowLast: ['the top margin is below the last line', '上マージンが最終行より下にあります'],
  badPageSize: ['a side is missing or under 1/6 in', '用紙の幅か長さがないか、1/6 インチ未満です'],
  unknownCodePage: [
    'code page {id} is not known; name the nearest with --encoding',
    'コードページ {id} には対応していません。--encoding で最も近いものを指定してください',
  ],
  unknownParameters: ['its parameters are not known', 'パラメーターの意味が不明です'],
  proportional: [
    'a proportional font (SFG) prints at a fixed pitch',
    'プロポーショナルフォント（SFG）を固定ピッチで印字しました',
  ],
  givesNoCharacter: ['it gives no character', '文字が指定されていません'],
  cutOff: [
    'the data is cut off inside an SCS control ({bytes}), which was skipped',
    'データが SCS の制御コード（{bytes}）の途中で終わっているため、読み飛ばしました',
  ],
  encodingIgnored: [
    'the job is SCS, whose text is EBCDIC, so --encoding {encoding} does not apply to it',
    'SCS のジョブの文字は EBCDIC のため、--encoding {encoding} は適用されません',
  ],
  useTrnPrinter: [
    'if it is meant for the printer, use --scs-trn printer',
    'プリンター向けのデータであれば --scs-trn printer を指定してください',
  ],
  trnByte: ['TRN holds the byte {byte}, which is no character', 'TRN の中のバイト {byte} は文字ではありません'],
  widerThanPage: [
    'a line is wider than the page size that the job sets (SPPS), and was folded',
    'ジョブが指定した用紙（SPPS）より行が長いため、折り返しました',
  ],
  substitute: [
    'SUB stands for a character that the host could not convert',
    'ホストが変換できなかった文字（SUB）があります',
  ],
  graphicEscape: ['GE names a character of an unknown set', '不明な文字セットの文字（GE）があります'],
  foreignInside: [
    'the job is {kind} inside SCS transparency, not PAGES; have the host send SCS, or transform for *IBMPAGES',
    'SCS の透過データの中身が PAGES ではなく {kind} です。ホストから SCS のまま送るか、*IBMPAGES 用に変換してください',
  ],
});
