// The command line's own words: help, reports and listings.
import { topic } from '../topic';

export const CLI = topic({
  warning: ['{input}: warning: {message}', '{input}: 警告: {message}'],
  assumption: [
    '{input}: note: {command} ({name}) rests on an assumption: {assumes}',
    '{input}: 参考: {command}（{name}）は推定で処理しました: {assumes}',
  ],
  once: ['{message} (1 time, at byte {offset})', '{message}（1 回、バイト位置 {offset}）'],
  often: ['{message} ({count} times, first at byte {offset})', '{message}（{count} 回、最初はバイト位置 {offset}）'],
  oneUnshown: [
    '1 more warning is not shown; render --report FILE lists them all',
    'ほかに 1 件の警告があります。render --report FILE ですべて確認できます',
  ],
  unshown: [
    '{count} more warnings are not shown; render --report FILE lists them all',
    'ほかに {count} 件の警告があります。render --report FILE ですべて確認できます',
  ],
  badLanguage: ['{name} must be en or ja', '{name} には en または ja を指定してください'],

  // The frame of the help, and the mistakes that commander finds.
  about: [
    'Turns IBM PAGES and 5577 print jobs into searchable PDFs, bitmaps and printed pages',
    'IBM PAGES と 5577 の印刷ジョブを、検索できる PDF や画像に変換し、印刷します',
  ],
  helpLang: [
    'the language of messages: en or ja (default: PAGESPRINT_LANG, else en)',
    'メッセージの言語。en または ja（既定: PAGESPRINT_LANG、なければ en）',
  ],
  helpVersion: ['output the version number', 'バージョンを表示します'],
  helpHelp: ['display help for command', 'コマンドの使い方を表示します'],
  usage: ['Usage:', '使い方:'],
  arguments: ['Arguments:', '引数:'],
  options: ['Options:', 'オプション:'],
  globalOptions: ['Global Options:', '共通のオプション:'],
  commands: ['Commands:', 'コマンド:'],
  choices: ['choices: ', '選択肢: '],
  default: ['default: ', '既定: '],
  unknownOption: ["unknown option '{name}'", '{name} というオプションはありません'],
  unknownCommand: ["unknown command '{name}'", '{name} というコマンドはありません'],
  suggestion: ['{mistake} (Did you mean {names}?)', '{mistake}（候補: {names}）'],
  missingArgument: ["missing required argument '{name}'", '引数 {name} を指定してください'],
  missingValue: ["option '{name}' argument missing", '{name} の値を指定してください'],
  missingOption: ["required option '{name}' not specified", '{name} を指定してください'],
  tooMany: [
    'too many arguments: expected {expected}, but got {given}',
    '引数が多すぎます。{expected} 個までのところ、{given} 個あります',
  ],
  badValue: [
    "option '{name}' argument '{value}' is invalid. {reason}",
    '{name} に「{value}」は指定できません。{reason}',
  ],
  allowedChoices: ['Allowed choices are {choices}.', '{choices} のいずれかを指定してください'],

  // render
  renderAbout: [
    'turn jobs or fax files into a PDF, bitmaps or printed pages',
    'ジョブやファクスのファイルを PDF や画像に変換、または印刷します',
  ],
  helpInputs: ['files, or - for standard input', 'ファイル。標準入力は -'],
  helpOutput: [
    'x.pdf, x-%d.png or x-{page}.png, x-%d.pbm, x.tif, a folder for a PDF of each input, or - for a PDF',
    'x.pdf、x-%d.png または x-{page}.png、x-%d.pbm、x.tif、フォルダー（入力ごとの PDF）、または -（PDF を標準出力へ）',
  ],
  helpPrinter: [
    'print on ipp://, ipps://, socket://, lpd://, windows:NAME or a system queue',
    'ipp://、ipps://、socket://、lpd://、windows:NAME、または OS のキューに印刷します',
  ],
  helpCopies: ['copies to print', '印刷する部数'],
  helpDuplex: ['for pages whose job does not say', 'ジョブに指定がないページの両面印刷'],
  helpTimeout: ['how long the printer may stay silent', 'プリンターの応答を待つ秒数'],
  helpReport: [
    'write the page count, warnings and assumptions as JSON',
    'ページ数、警告、推定で処理した命令を JSON で書き出します',
  ],
  badCopies: ['It must be a whole number from 1 to 999.', '1～999 の整数を指定してください'],
  badSeconds: ['It must be a number of seconds from 0.05 to 86400.', '0.05～86400 の秒数を指定してください'],
  noOutput: [
    'give an output with -o, or a printer with --printer',
    '-o で出力先を、または --printer でプリンターを指定してください',
  ],
  indexNeedsOutput: ['--index lists files, so it needs -o', '--index はファイルの一覧を作るため、-o の指定が必要です'],
  splitNeedsFolder: [
    '--split makes several files, so -o must be a folder; --bookmark gives one PDF an outline',
    '--split は複数のファイルを作るため、-o にはフォルダーを指定してください。1 つの PDF にしおりを付けるには --bookmark を使います',
  ],
  outputIsInput: ['the output {file} is also an input', '出力先 {file} が入力と同じファイルです'],
  allSkipped: [
    '--skip-matching drops every page of the job',
    '--skip-matching により、ジョブのすべてのページが除かれました',
  ],
  printedStrict: [
    'the job was printed with warnings, and --strict is set',
    '印刷しましたが、--strict が指定されていて、警告があります',
  ],
  written: ['{pages} pages were written as {first} to {last}', '{pages} ページを {first}～{last} に書き出しました'],
  progress: ['page {pages}', '{pages} ページ目'],

  // inspect
  inspectAbout: [
    'list each command of a job, with its meaning and evidence level',
    'ジョブの命令を、意味と根拠の区分とともに一覧にします',
  ],
  helpInput: ['a file, or - for standard input', 'ファイル。標準入力は -'],
  helpJson: ['write JSON', 'JSON で出力します'],
  listingHeading: [
    '   offset  bytes                           level    name: meaning',
    '     位置  バイト列                        根拠     名前: 意味',
  ],
  listedSkipped: ['SKIPPED: {problem}', '読み飛ばし: {problem}'],
  listedAssumes: ['assumed: {assumes}', '推定: {assumes}'],
  listedAssumed: ['assumed', '推定'],
  notUnderstood: ['Not understood', '不明な命令'],
  blockFollows: ['{length} bytes follow as hex', '16 進表記の {length} バイトが続く'],
  ignored: ['Inside a character-mode block, or in ignore mode', '文字モードのブロック内、または無視モード中'],
  readAs: ['Read as {as}', '{as} として読む'],
  dropped: ['Dropped', '無視'],
  listedOnePage: ['1 page, {bytes} bytes, {format}', '1 ページ、{bytes} バイト、{format}'],
  listedPages: ['{pages} pages, {bytes} bytes, {format}', '{pages} ページ、{bytes} バイト、{format}'],

  // wrap
  wrapAbout: [
    'turn a binary job or form into character mode, for upload to a host',
    'バイナリーのジョブやフォームを、ホストに転送できる文字モードに変換します',
  ],
  helpWrapOutput: ['the file to write (default: standard output)', '書き出すファイル（既定: 標準出力）'],
  wrapScs: ['{file} is SCS, which a host sends as it is', '{file} は SCS で、ホストからそのまま送れます'],
  wrapPicture: [
    '{file} is a {format} picture, not a print job',
    '{file} は {format} の画像で、印刷ジョブではありません',
  ],
  wrapStrict: ['the job has warnings, and --strict is set', '--strict が指定されていて、警告があります'],
});
