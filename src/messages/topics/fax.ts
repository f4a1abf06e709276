// Fax files.
import { topic } from '../topic';

export const FAX = topic({
  onPage: ['page {page}: {message}', '{page} ページ目: {message}'],
  unreadablePast: ['the file cannot be read past page {page}: {cause}', '{page} ページ目より後は読めません: {cause}'],
  tooManyPages: [
    'the file has more than {most} pages, which is the limit (--max-pages)',
    'ファイルが上限の {most} ページを超えています（--max-pages）',
  ],
  pageLeftOut: ['the page is left out', 'このページは省きました'],
  trailingJunk: [
    'the data after page {page} is junk or the stub of a page, and is left out',
    '{page} ページ目より後は、無意味なデータかページの断片のため省きました',
  ],
  widthHint: ['{message} (is --fax-width right?)', '{message}（--fax-width を確認してください）'],
  noG3: ['the data holds no G3 rows', 'データに G3 の行がありません'],
  noRowsOfWidth: [
    'the data holds no G3 rows of {width} pixels (--fax-width)',
    'データに {width} 画素の G3 の行がありません（--fax-width）',
  ],
  noG4: [
    'the data holds no G4 rows of {width} pixels (--fax-width)',
    'データに {width} 画素の G4 の行がありません（--fax-width）',
  ],
  g4Width: [
    'raw G4 data does not state its width: give it with --fax-width',
    'ヘッダーのない G4 データには幅の情報がありません。--fax-width で指定してください',
  ],
  tooManyPixels: [
    'the pages hold far more pixels than a real file of {bytes} bytes does, and are over the limit together (--max-image-pixels)',
    '{bytes} バイトのファイルとしては画素数が異常に多く、合計が上限を超えています（--max-image-pixels）',
  ],
  notT43: ['the data is not T.43', 'T.43 のデータではありません'],
  t43HeaderCut: ['the T.43 data ends inside its header', 'T.43 のデータがヘッダーの途中で終わっています'],
  t43HeaderDamaged: [
    'the T.43 header is damaged at byte {offset}',
    'T.43 のヘッダーがバイト位置 {offset} で壊れています',
  ],
  t43Entries: ['the T.43 header has over 256 entries', 'T.43 のヘッダーの項目が 256 個を超えています'],
  t43NoType: [
    'the T.43 header has no whole G3FAX0 or G4FAX0 entry to give the image type',
    'T.43 のヘッダーに、画像の種類を示す G3FAX0 または G4FAX0 がありません',
  ],
  t43Coding: [
    'T.43 coding method {coding} is not supported, only JBIG (0)',
    'T.43 の符号化方式 {coding} には対応していません。対応しているのは JBIG（0）だけです',
  ],
  t43Type: ['T.43 image type {type} is not supported', 'T.43 の画像の種類 {type} には対応していません'],
  t43OneBit: ['1-bit {space}', '1 ビットの {space}'],
  t43Indexed: ['palette of {bits}-bit CIELAB', '{bits} ビット CIELAB のパレット'],
  t43Grey: ['grey', 'グレー'],
  t43Planes: [
    'a T.43 image of type "{type}" cannot have {bits} bit planes',
    '種類が「{type}」の T.43 画像で、ビットプレーン数 {bits} は正しくありません',
  ],
  t43NoPalette: ['the T.43 palette image has no palette', 'T.43 のパレット画像にパレットがありません'],
  t43Palette: ['T.43 palette table {table} is not supported', 'T.43 のパレットテーブル {table} には対応していません'],
  t43Strays: [
    "{count} pixels have an index past the T.43 palette's {colours} colours, and are white",
    'T.43 のパレット（{colours} 色）にない色の {count} 画素は白にしました',
  ],
  t43OtherPlanes: [
    'the T.43 header gives {stated} bit planes, and its JBIG data {found}',
    'ビットプレーン数が、T.43 のヘッダーでは {stated}、JBIG のデータでは {found} です',
  ],
  t503Coding: [
    'T.503 content in coding {coding} is not supported, only T.6, JBIG, JPEG and T.43',
    'T.503 の符号化方式 {coding} には対応していません。対応しているのは T.6、JBIG、JPEG、T.43 です',
  ],
  t503Width: ['T.503 content cannot have {width} pels a line', 'T.503 で 1 行 {width} 画素は正しくありません'],
  t503Discards: [
    'T.503 content discards {discarded} of the {width} pels of each line',
    'T.503 の指定が、各行 {width} 画素のうち {discarded} 画素を捨てるものになっています',
  ],
  t503Cut: [
    'the picture of {width} x {height} pels is larger than its T.503 page, and is cut',
    '{width} x {height} 画素の画像が T.503 のページより大きいため、切り取りました',
  ],
  t503EmptyPage: ['a T.503 page has no content, and is left out', '内容のない T.503 のページを省きました'],
  t503Strange: [
    '{count} bytes are no element of a T.503 document, and are skipped',
    'T.503 の文書の要素ではない {count} バイトを読み飛ばしました',
  ],
  t503Asks: [
    'a T.503 page asks for {what}; the default is used',
    'T.503 のページに{what}が指定されています。既定値を使いました',
  ],
  t503Size: ['a page size that cannot be read', '読み取れないページサイズ'],
  t503Density: ['the unknown pel density {density}', '不明な画素密度（{density}）'],
  t503Turned: ['a turned or mirrored picture', '画像の回転または反転'],
  t503Both: ['{first} and {second}', '{first}と{second}'],
  t503ContentCut: ['the T.503 content portion is cut off', 'T.503 の内容部が途中で切れています'],
  t503PageLost: ['page {page} is left out: {cause}', '{page} ページ目は省きました: {cause}'],
  t503PagesLost: ['page {page} and any after it are left out: {cause}', '{page} ページ目以降は省きました: {cause}'],
  t503Empty: ['the T.503 document has no page content', 'T.503 の文書にページの内容がありません'],
  tiffPredictor: [
    'TIFF predictor {predictor} with {bits} bits a sample is not supported',
    '{bits} ビットのサンプルで予測方式 {predictor} を使う TIFF には対応していません',
  ],
  tiffFaxDepth: [
    'a fax-coded TIFF page has more than 1 bit a pixel',
    'ファクス符号の TIFF のページが、1 画素 1 ビットではありません',
  ],
  tiffCompression: ['TIFF compression {name} is not supported', 'TIFF の圧縮方式 {name} には対応していません'],
  tiffCompressionName: ['{number} ({name})', '{number}（{name}）'],
  tiffUncompressed: ['none', 'なし'],
  tiffOldJpeg: ['old-style JPEG', '旧式の JPEG'],
  tiffUnknown: ['unknown', '不明'],
  tiffWith: ['TIFF with {what} is not supported', '次の形式の TIFF には対応していません: {what}'],
  tiffSamples: ['{count} samples a pixel', '1 画素 {count} サンプル'],
  tiffSpace: ['the colour space {space}', '色空間 {space}'],
  tiffBits: ['{bits} bits a sample', '1 サンプル {bits} ビット'],
  tiffMixed: ['samples of different sizes', '大きさの異なるサンプル'],
  tiffSigned: ['signed or floating-point samples', '符号付きまたは浮動小数点のサンプル'],
  tiffNoSize: ['a TIFF page has no width or no height', 'TIFF のページに幅または高さがありません'],
  tiffTiles: ['TIFF tiles cannot be {width} pixels wide', 'TIFF のタイルの幅 {width} 画素は正しくありません'],
  tiffOverlap: ['the strips of a TIFF page overlap', 'TIFF のページのストリップが重なっています'],
  tiffMoreStrips: [
    'more strips are damaged or missing: {count}',
    'ほかに {count} 個のストリップが壊れているか、欠けています',
  ],
  tiffEmpty: ['the TIFF file has no pages', 'TIFF のファイルにページがありません'],
  tiffTooLarge: [
    'a TIFF file cannot hold more than 4 GB of pages',
    'TIFF のファイルには 4 GB を超えるページを保存できません',
  ],
  tiffPalette: ['a TIFF page has no palette to fit its pixels', 'TIFF のページに、画素に合うパレットがありません'],
  tiffFewSamples: [
    'a TIFF page has too few samples for its colour space',
    'TIFF のページのサンプル数が、色空間に対して足りません',
  ],
  tiffLoop: [
    "the TIFF file's list of pages runs in a loop; each is given once",
    'TIFF のページの一覧が循環しています。各ページを 1 回ずつ出力しました',
  ],
  tiffDirectory: [
    'the TIFF file is cut off or damaged at the directory of page {page}',
    'TIFF のファイルが、{page} ページ目のディレクトリーで切れているか、壊れています',
  ],
  tiffPlanes: ['JPEG or JBIG data in planes or a palette', 'プレーン別またはパレットの JPEG、JBIG データ'],
  tiffInks: ['CMYK in JBIG data, or with other than four inks,', 'JBIG データの CMYK、または 4 色以外のインキ'],
  tiffTransparency: ['transparency in JPEG data', 'JPEG データの透明度'],
  tiffProgressive: ['progressive CMYK JPEG', 'プログレッシブの CMYK JPEG'],
});
