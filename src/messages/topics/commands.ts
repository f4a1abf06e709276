// Commands that were not carried out, and bar codes that were not drawn.
import { topic } from '../topic';

export const COMMANDS = topic({
  skipped: ['{command} was skipped: {reason}', '命令 {command} を読み飛ばしました: {reason}'],
  skippedByName: ['{command} ({name}) was skipped: {reason}', '命令 {command}（{name}）を読み飛ばしました: {reason}'],
  bytesSkipped: ['{count} bytes went with it', '読み飛ばしたのは {count} バイトです'],
  pjlSetting: ['the PJL setting {setting} is not followed', 'PJL の設定 {setting} には従いませんでした'],
  assumesFace: [
    'Courier stands in for Elite, and Gothic for Orator',
    'エリートはクーリエで、オレーターはゴシックで代用します',
  ],
  unknown: ['it is not a known command', '不明な命令です'],
  outOfRange: ['its length or a value is out of range', '長さまたは値が範囲外です'],
  not5577: ['a 5577 does not have it (--model)', '5577 にはない命令です（--model）'],
  notOneCharacter: ['it does not give one character', '文字が 1 つだけ指定されていません'],
  unknownUnit: ['its unit is not confirmed', '値の単位を確認できていません'],
  unknownLayout: ['its layout is not known', 'パラメーターの形式が不明です'],
  unknownMeaning: ['its meaning is not known', '意味が不明です'],
  unknownFormat: ['it is not a format that is known', '対応していない形式です'],
  pastMargin: ['the column is past the right margin', '指定の桁が右マージンを越えています'],
  badMargins: [
    'the margins are under 0.5 in apart or past 13.6 in, so both were reset',
    '左右のマージンの間隔が 0.5 インチ未満か、13.6 インチを越えているため、両方を初期値に戻しました',
  ],
  otherLanguage: [
    'it selects another language, but what follows is still read as PAGES',
    '別のプリンター言語への切り替えですが、続くデータも PAGES として読みました',
  ],
  formStartsOverlay: ['a form cannot start a continuous overlay', 'フォームの中から連続オーバーレイは開始できません'],
  pageTooShort: ['0.5 in or less of the page would remain', '印字できる長さが 0.5 インチ以下になってしまいます'],
  copies: [
    'which byte holds the count is not confirmed, so one copy is made',
    '部数を表すバイトを確認できていないため、1 部だけ出力します',
  ],
  pageFormat: ['only the format 02 is known', '対応している形式は 02 だけです'],
  origin: ['only all zeros, meaning no shift, is known', '対応しているのは、すべて 0（移動なし）の場合だけです'],
  implausibleLength: [
    '{command} has an implausible length: the host may have cut the command at its first 00 byte; it was skipped, and what follows is printed as text',
    '命令 {command} の長さが不自然です。ホストが最初の 00 バイトで命令を切った可能性があります。命令を読み飛ばし、続くデータを文字として印字しました',
  ],
  cutOff: [
    'the data is cut off inside a command ({bytes}): its length is at least {length} bytes, and the {present} that are there were skipped',
    'データが命令（{bytes}）の途中で終わっています。命令の長さは {length} バイト以上で、届いていた {present} バイトは読み飛ばしました',
  ],
  triggerAtEnd: [
    'the data ends with a character-mode trigger and no whole count; it is printed as text',
    'データが文字モードの開始記号で終わり、長さの指定がそろっていません。文字として印字しました',
  ],
  blockCutOff: [
    'the data is cut off inside a character-mode block, {missing} bytes short of its count',
    'データが文字モードのブロックの途中で終わっています（{missing} バイト不足）',
  ],
  blockCutShort: [
    'a character-mode block is cut short by other text, {missing} bytes before its count says',
    '文字モードのブロックが、ほかの文字によって途中で切れています（{missing} バイト不足）',
  ],
  barcode: ['a bar code was not drawn: {problem}', 'バーコードを描画できませんでした: {problem}'],
  barcodeNoFormat: ['no valid ESX 40 has set its format', '有効な ESX 40 で形式が指定されていません'],
  barcodeWidths: [
    'ESX 40 makes its wide bars or spaces no wider than its narrow ones',
    'ESX 40 で、太いバーまたはスペースの幅が細いもの以下になっています',
  ],
  barcodeNoData: ['ESX 42 holds no data', 'ESX 42 にデータがありません'],
  barcodeFlag: ['the flag {flag} of ESX 42 is not known', 'ESX 42 のフラグ {flag} は不明です'],
  barcodeData: ['{type} cannot hold "{data}": {reason}', '{type} では「{data}」を表せません: {reason}'],
  barcodeTooLong: ['it takes at most {most} characters', '{most} 文字までです'],
  barcodeOnly: ['it takes only {allowed}, not {found}', '使えるのは {allowed} だけで、{found} は使えません'],
  byte: ['byte {value}', 'バイト {value}'],
  digits: ['digits', '数字'],
  code39Set: ['digits, capitals, space and - . $ / + %', '数字、英大文字、スペースと - . $ / + %'],
  nw7Set: ['digits and - $ : / . + between its start and stop', '（開始文字と終了文字の間では）数字と - $ : / . +'],
  postalSet: ['digits, capitals and hyphens', '数字、英大文字とハイフン'],
  janLength: [
    'it needs {plain} digits, or {checked} with the check digit',
    '{plain} 桁（チェックデジットを含めると {checked} 桁）が必要です',
  ],
  janCheck: ['the check digit should be {check}', '正しいチェックデジットは {check} です'],
  itfEven: ['it needs an even number of digits', '桁数は偶数でなければなりません'],
  itfEvenChecked: [
    'it needs an even number of digits, counting the check digit',
    'チェックデジットを含めた桁数が偶数でなければなりません',
  ],
  nw7Ends: ['it needs A, B, C or D before and after the data', 'データの前後に A、B、C、D のいずれかが必要です'],
  postalStart: [
    'the data must start with the seven digits of the postal code, with no hyphen',
    'データはハイフンなしの郵便番号 7 桁で始めてください',
  ],
  noFnc1: [
    "a Code 128 bar code holds a convenience store's payment data, but FNC1 is missing, so a till will not take it; no command for FNC1 is known",
    'コンビニ収納用のデータを持つ Code 128 に FNC1 がないため、レジでは受け付けられません。FNC1 を指定する命令は判明していません',
  ],

  // What is assumed of a command that is otherwise known.
  assumesNoStop: ['with no stop below, it moves one line', '下にタブ位置がなければ 1 行送ります'],
  assumesDropped: ["what is dropped is the line's data not yet printed", 'その行の未印字のデータを取り消します'],
  assumesRules: [
    "rules lie on a cell's top and left edges (see --rule-position)",
    '罫線は文字枠の上辺と左辺に引きます（--rule-position を参照）',
  ],
  assumesIoca: [
    'the image is framed as IOCA, and the position does not move',
    'イメージは IOCA 形式で、印字位置は動きません',
  ],
  assumesSixths: ['the unit is 1/6 in', '単位は 1/6 インチです'],
  assumesInches: ['the unit is the inch', '単位はインチです'],

  // The meanings of the commands that no manual confirms.
  unconfirmed: [
    'no manual confirms the command, which is taken to mean "{meaning}"',
    'マニュアルで確認できない命令のため、「{meaning}」の意味として扱いました',
  ],
  meansNothing: ['Of no effect on the page', '印字結果に影響しない'],
  meansRight: ['Right by W dots', '右へ W ドット移動'],
  meansLeft: ['Left by W dots, as far as the left margin', '左へ W ドット移動（左マージンまで）'],
  meansToDot: ['To dot W of the line, counted from 1', '行の W ドット目へ移動'],
  meansToTwips: ['To W twips from the origin', '原点から W/1440 インチの位置へ移動'],
  meansUp: ['Up by W/120 in, as far as the top of the form', '上へ W/120 インチ移動（ページの先頭まで）'],
  meansEject: ['As form feed', '改ページと同じ'],
  meansDuplex: [
    '0 off, 1 long edge, 2 short edge; passed to the printer',
    '0 は片面、1 は長辺とじ、2 は短辺とじ。プリンターに渡す',
  ],
  meansOffset: ['Shifts sheets in the bin', '用紙をずらして排紙'],
  meansTurns: [
    'Taken as quarter turns: 01 landscape, 02 portrait. The page is shown upright',
    '90 度単位の回転。01 は横、02 は縦。ページは正立で表示',
  ],
  meansNormalWidth: ['Normal width', '通常の幅'],
  meansCondensed: ['18 characters an inch', '1 インチに 18 文字'],
  meansSetPitch: ['Back to the set pitch', '設定された文字ピッチに戻す'],
  meansVertical: ['Full-width characters turned 90° anticlockwise', '全角文字を左に 90 度回転'],
  meansUpright: ['Upright characters', '文字を回転しない'],
  meansBold: ['Bold', '太字'],
  meansNormalWeight: ['Normal weight', '通常の太さ'],
  meansScale: ['Any other width and height, in sixteenths', 'その他の幅と高さ（1/16 単位）'],
  meansCodePage: [
    '03A4 is 932 and 03AF is 943, both read as Shift_JIS',
    '03A4 は 932、03AF は 943。どちらも Shift_JIS として読む',
  ],
  meansDoubled: ['The same with each column printed twice', '各列を 2 回ずつ印字するイメージ'],
  meansRaster: ['r is 10 for 300 dpi, 40 for 600', 'r が 10 なら 300 dpi、40 なら 600 dpi'],
  meansImageControl: [
    "The next image's position, rotation and mapping, as in IPDS",
    '次のイメージの位置、回転、配置（IPDS と同じ）',
  ],
  meansBarcodeFormat: [
    "Type, rotation, widths and height, in the fields of the 5400's host-side command",
    '種類、回転、幅、高さ（5400 のホスト側の命令と同じ形式）',
  ],
  meansBarcode: [
    'A bar code at an offset from the position, which stays',
    '印字位置を基準にバーコードを印字。印字位置は動かない',
  ],
});
