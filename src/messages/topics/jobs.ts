// Why a job is refused, and what goes wrong in making documents of it.
import { topic } from '../topic';

export const JOBS = topic({
  otherLanguage: [
    'the job is in {language}, not PAGES or 5577: its PJL says so at byte {offset}',
    'このジョブは PAGES や 5577 ではなく {language} です（バイト位置 {offset} の PJL による）',
  ],
  foreign: [
    'the file is {kind}, not a PAGES or 5577 job or a fax',
    'このファイルは {kind} で、PAGES や 5577 のジョブでもファクスでもありません',
  ],
  zip: ['ZIP (or an Office or XPS document)', 'ZIP（または Office、XPS の文書）'],
  office: ['a Microsoft Office document', 'Microsoft Office の文書'],
  emf: ['EMF (a Windows spool file)', 'EMF（Windows のスプールファイル）'],
  raster: ['PWG, CUPS or Apple raster', 'PWG、CUPS または Apple のラスター'],
  netpbm: ['a Netpbm picture', 'Netpbm の画像'],
  media: ['sound or video', '音声または動画'],
  capture: ['a packet capture', 'パケットキャプチャー'],
  database: ['a database', 'データベース'],
  archive: ['an ar archive (a library or a Debian package)', 'ar アーカイブ（ライブラリーまたは Debian パッケージ）'],
  program: ['a program', 'プログラム'],
  sixel: ['DEC sixel graphics', 'DEC の sixel 画像'],
  junk: [
    'the file is not a print job: {finding} as {language}; {remedy}',
    'このファイルは印刷ジョブではありません。{language} として読むと、{finding}。{remedy}',
  ],
  junkShare: ['{percent}% of what was read makes no sense', '読んだデータの {percent}% が意味をなしません'],
  junkFrom: ['from about byte {offset} on, it makes no sense', 'バイト位置 {offset} あたりから意味をなしません'],
  force: [
    '--input-format {language} prints it all the same',
    'それでも印刷するには --input-format {language} を指定してください',
  ],
  strictOne: ['the job has a warning, and --strict is set', '--strict が指定されていて、警告が 1 件あります'],
  strict: ['the job has {count} warnings, and --strict is set', '--strict が指定されていて、警告が {count} 件あります'],
  nothing: ['the job has nothing to print', 'ジョブに印刷する内容がありません'],
  noPages: ['the job has no pages', 'ジョブにページがありません'],
  endsAt: ['the job ends at page {page}', 'ジョブは {page} ページまでです'],
  damagedMemory: [
    'the printer memory is damaged: its "{part}" cannot be read',
    'プリンターの記憶内容が壊れています（"{part}" を読めません）',
  ],
  laterMemory: [
    'the printer memory has version {version}, which needs a newer pagesprint',
    'プリンターの記憶内容はバージョン {version} で、より新しい pagesprint が必要です',
  ],
  field: ['on page {page} the field {name} {problem}', '{page} ページ目の項目 {name}: {problem}'],
  fieldUnreadable: [
    'holds "{printed}", which is not {wanted} and stays as printed',
    '「{printed}」は{wanted}として読めないため、印字のままにしました',
  ],
  fieldCut: [
    'holds "{printed}", but the figure goes on outside its columns',
    '「{printed}」の数字が、指定した桁の外まで続いています',
  ],
  fieldReadAs: ['holds "{printed}", which was read as {date}', '「{printed}」を {date} と読みました'],
  otherDate: ['if it means {date}, use --{flag}', '{date} のことであれば --{flag} を指定してください'],
  assumesDate: [
    '"{printed}" in the field {name} is {date}; --era and --date-order say how a site prints its dates',
    '項目 {name} の「{printed}」は {date} と読みました。日付の書き方は --era と --date-order で指定できます',
  ],
  assumesClosing: [
    'the dash of "{printed}" in the field {name} closes the sum; if it is a minus sign, use --trailing-dash minus',
    '項目 {name} の「{printed}」の「-」は、金額の終わりの印と読みました。マイナスであれば --trailing-dash minus を指定してください',
  ],
  mixedDashes: [
    'the field {name} has a sum with a dash after it (page {withDash}) and one without (page {without}), so the dash may be a minus sign, but both were read as positive; use --trailing-dash minus, or closing',
    '項目 {name} に、末尾に「-」のある金額（{withDash} ページ目）とない金額（{without} ページ目）があります。「-」はマイナスかもしれませんが、どちらもプラスと読みました。--trailing-dash に minus か closing を指定してください',
  ],
  fieldNeverFound: [
    'the field {name} was never found: line {line}, columns {first} to {last}, is blank on every page; check --field',
    '項目 {name} が見つかりませんでした。{line} 行目の {first}～{last} 桁は、どのページでも空白です。--field を確認してください',
  ],
  date: ['a date', '日付'],
  amount: ['an amount', '金額'],
  fieldReserved: [
    'a field cannot be named {name}, which is a column of the index',
    '{name} は索引の列名のため、項目名には使えません',
  ],
  fieldTwice: ['two fields are named {name}', '{name} という名前の項目が 2 つあります'],
  fieldMissing: [
    '{flag} names the field {name}, which no --field gives',
    '{flag} で指定された項目 {name} が --field にありません',
  ],
  upNeedsReduce: [
    '--up needs --reduce PAPER, the sheet to put the pages on',
    '--up には、割り付け先の用紙を --reduce で指定してください',
  ],
  upInBorder: [
    'at full size, --up puts text in the unprintable border; use a larger --reduce or --shift',
    '原寸の --up では、文字が印刷できない余白に入ります。--reduce の用紙を大きくするか、--shift を指定してください',
  ],
  noPagePicked: [
    "--pages picks nothing: the job's last page is {page}",
    '--pages に該当するページがありません。最終ページは {page} です',
  ],
  emptyInput: ['the job is empty', 'ジョブが空です'],
  readOnce: ["a job's pages can be read only once", 'ジョブのページを読めるのは 1 回だけです'],
  notBytes: ['a job must be given as bytes, not as text', 'ジョブは文字列ではなくバイト列で渡してください'],
  severalFiles: [
    'split and index are for several files: use writeDocuments',
    'split と index は複数のファイルを作るため、writeDocuments を使ってください',
  ],
  outputEnding: [
    'the output {file} must end in .pdf, .png, .pbm or .tif',
    '出力先 {file} の拡張子は .pdf、.png、.pbm、.tif のいずれかにしてください',
  ],
  noFormOnPicture: [
    'the pages of a fax or picture file cannot be put on a form, and are printed without it',
    'ファクスや画像のページにはフォームを重ねられないため、フォームなしで印刷しました',
  ],
  notInShiftJis: [
    'the character {character}, near byte {offset}, is not in Shift_JIS',
    'バイト位置 {offset} 付近の文字「{character}」は Shift_JIS にありません',
  ],
  overBlock: [
    '{command} at byte {offset} has {length} bytes, more than a block can hold',
    'バイト位置 {offset} の {command} は {length} バイトあり、1 つのブロックに入りません',
  ],
});
