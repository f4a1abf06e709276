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
  italic: ['the italic font {font} (SFG) prints upright', '斜体のフォント {font}（SFG）を、傾けずに印字しました'],
  ocrA: [
    'the font OCR-A (SFG) prints in another face, which a machine may not read',
    'OCR-A フォント（SFG）を別の書体で印字しました。機械で読み取れない可能性があります',
  ],
  colour: ['text in colour prints black', '色の付いた文字は黒で印字します'],
  pclSkipped: [
    'PCL for another printer ({sequence}) was skipped, so the style or layout that it sets is missing',
    '別のプリンター用の PCL（{sequence}）を読み飛ばしました。その命令による書式は反映されていません',
  ],
  nulBetweenWords: [
    'NULs between two words took no column; if they stand for blanks, use --scs-nul blank, or skip if not',
    '文字の間にある NUL を、桁を取らずに読み飛ばしました。空白であれば --scs-nul blank、詰め物であれば --scs-nul skip を指定してください',
  ],
  doubtful: [
    'the job was read as SCS, but has bytes that SCS has not; if it is PAGES, use --input-format pages',
    'SCS として読みましたが、SCS にないバイトがあります。PAGES であれば --input-format pages を指定してください',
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

  // What is assumed of a control that is otherwise known.
  assumesNewPage: ['a move to an earlier line starts a page', '前の行への移動では改ページします'],
  assumesBlanks: [
    'in ignore mode, a move to the right prints blanks',
    '無視モードでは、右への移動を空白として印字します',
  ],
  assumesChannels: [
    '81 is the top of a page; 82 to 89 and 7A to 7C are the vertical stops, in order',
    '81 はページの先頭、82～89 と 7A～7C は順に垂直タブ位置です',
  ],
  assumesMargins: [
    "the unit is the twip; the top margin is to the first line's baseline, and one of up to 1/6 in is none",
    '単位は 1/1440 インチです。上マージンは 1 行目のベースラインまでの距離で、1/6 インチ以下はなしとします',
  ],
  assumesPage: [
    'the job names {stated}, and --encoding {named}; it was read as {page}',
    'ジョブの指定は {stated}、--encoding は {named} です。{page} として読みました',
  ],
  assumesNoRight: [
    'text wraps after the last column, not at the right margin',
    '右マージンではなく、最終桁で折り返します',
  ],
  assumesUpright: [
    'a turned page is shown upright, the way round that holds it',
    '回転したページは、内容が収まる向きの用紙に、正立させて表示します',
  ],
  assumesFont: [
    'a like face stands in for font {font}, and the pitch stays unless the job gives one',
    'フォント {font} は似た書体で代用します。ピッチは、ジョブに指定がなければ変えません',
  ],
  assumesB4: ['it is the continuous form reduced to B4, as with ESX 51', 'ESX 51 と同じく、連続用紙を B4 に縮小します'],
  assumesStep: ['the step is 1/60 in', '移動量は 1/60 インチです'],
  assumesDigit: ['a digit is one column', '数字 1 文字の幅は 1 桁です'],
  assumesIndent: ['the indent lasts until RNL, IRT or RFF', '字下げは RNL、IRT、RFF のいずれかまで続きます'],
  assumesStops: [
    'a stop is one byte, or 00 and two bytes; after flag 01 it is in twips from column 1, and otherwise a column',
    'タブ位置は 1 バイト、または 00 に続く 2 バイトです。フラグが 01 なら 1 桁目からの距離（1/1440 インチ）、それ以外は桁です',
  ],
  assumesCharacter: ['the first parameter is the character', '最初のパラメーターが文字です'],
  assumesScripts: [
    'single-byte characters print at half height, within their line',
    '半角文字を半分の高さで、その行の中に印字します',
  ],
  assumesHighlight: ["the values are those of a 3270 display's highlight", '値は 3270 画面の強調表示と同じです'],
  assumesTwips: ['the unit is the twip', '単位は 1/1440 インチです'],
  assumesGrid: [
    'a horizontal lies under its line, and verticals run from the top of theirs',
    '横罫線は行の下に、縦罫線は行の上端から引きます',
  ],
  assumesSides: ['the bits are 1 below, 2 right, 4 above and 8 left', 'ビットは 1 が下、2 が右、4 が上、8 が左です'],

  // The meanings of the controls that no manual confirms.
  meansVerticalTab: ['To the next vertical stop, else as LF', '次の垂直タブ位置へ移動。なければ LF と同じ'],
  meansHalfLines: ['NL and LF move n half lines', 'NL と LF で n/2 行送る'],
  meansSheets: ['Each FF ends a sheet', 'FF ごとに改ページ'],
  meansPitch: ['13.3 an inch', '1 インチに 13.3 文字'],
  meansScale: ['Width and height: 08 half, 10 normal, 20 double', '幅と高さ。08 は半分、10 は通常、20 は 2 倍'],
  meansGrid: [
    't: 01 thick, 02 double, and 08 more for dotted. o: C0 starts verticals and draws a horizontal across them',
    't は 01 が太線、02 が二重線、08 を加えると点線。o が C0 なら縦罫線を開始し、横罫線も引く',
  ],
});
