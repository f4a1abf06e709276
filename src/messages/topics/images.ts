// Coded images, in jobs and in fax files.
import { topic } from '../topic';

export const IMAGES = topic({
  leftOut: ['the image is left out', 'イメージは省きました'],
  list: ['{first}, {second}', '{first}、{second}'],
  pixelLimit: [
    'an image of {width} x {height} pixels is over the limit of {most} pixels (--max-image-pixels)',
    '{width} x {height} 画素のイメージは、上限の {most} 画素を超えています（--max-image-pixels）',
  ],
  colourLimit: [
    'an image of {width} x {height} grey or colour pixels, which count {times} times each, is over the limit of {most} pixels (--max-image-pixels)',
    '{width} x {height} 画素のグレーまたはカラーの画像（1 画素を {times} 倍に数えます）は、上限の {most} 画素を超えています（--max-image-pixels）',
  ],
  dataLimit: [
    'an image has more than the limit of {most} bytes of data (--max-image-pixels)',
    'イメージのデータが上限の {most} バイトを超えています（--max-image-pixels）',
  ],
  sampleLimit: [
    'an image has more than the limit of {most} bytes of samples (--max-image-pixels)',
    '画像の画素データが上限の {most} バイトを超えています（--max-image-pixels）',
  ],
  codedLimit: ['an image has more than 255 MB of coded data', 'イメージの符号データが 255 MB を超えています'],
  row: ['row {row}', '{row} 行目'],
  rowOf: ['row {row} of {height}', '{height} 行中の {row} 行目'],
  rowOfPlane: ['row {row} of plane {plane}', 'プレーン {plane} の {row} 行目'],
  damagedAt: ['image data is damaged at {place}', '画像データが {place}で壊れています'],
  cutAt: ['image data is cut off at {place}', '画像データが {place}で切れています'],
  endsBefore: ['image data ends before {place}', '画像データが {place}の手前で終わっています'],
  rowWhite: ['that row is left white', 'その行は白のままです'],
  rowsWhite: ['{count} rows in all are left white', '合わせて {count} 行が白のままです'],
  restWhite: ['the rest is left white', '残りは白のままです'],
  stripWhite: ['the rest of its strip is left white', 'そのストリップの残りは白のままです'],
  lostWhite: ['what is lost is left white', '失われた部分は白のままです'],
  restMissing: ['the rest is missing', '残りは欠けています'],
  pastHeight: [
    'image data goes on past its declared height; what follows row {row} is left out',
    '画像データが指定の高さを越えて続いています。{row} 行目より後は省きました',
  ],
  noRows: ['image data is damaged or missing from row 1 on', '画像データが 1 行目から壊れているか、欠けています'],
  g4NoWidth: ['a G4 image does not state its width', 'G4 のイメージに幅の指定がありません'],
  notIoca: [
    'image data starts with {byte}, which is no IOCA field',
    '画像データが、IOCA のフィールドではない {byte} で始まっています',
  ],
  endsEarly: ['an image ends before its size and data', 'イメージが、大きさとデータの前で終わっています'],
  depth: [
    'an image has {bits} bits a pixel; only 1 is supported',
    '1 画素 {bits} ビットのイメージです。対応しているのは 1 ビットだけです',
  ],
  unknownField: [
    'an image has the unknown field {id}, which is skipped',
    'イメージの不明なフィールド {id} を読み飛ばしました',
  ],
  noEndField: [
    'an image is cut off before its end field; it is given up to row {row}',
    'イメージが終了フィールドの前で切れています。{row} 行目までを出力しました',
  ],
  sizeField: [
    "an image's size field (94) is too short or has an unknown unit",
    'イメージの大きさのフィールド（94）が短すぎるか、単位が不明です',
  ],
  compression: [
    'image compression {id} (COMPRID) is not supported',
    'イメージの圧縮方式 {id}（COMPRID）には対応していません',
  ],
  recording: [
    'image recording {id} (RECRDID) is not supported',
    'イメージの記録方式 {id}（RECRDID）には対応していません',
  ],
  bitOrder: ['image bit order {id} is not supported', 'イメージのビット順 {id} には対応していません'],
  otherWidth: [
    'image data has rows of {found} pixels, not the declared {width}',
    '画像データの 1 行が、指定の {width} 画素ではなく {found} 画素です',
  ],
  noWidth: [
    'an image gives no width (HSIZE), which only IBM MMR can do without',
    'イメージに幅（HSIZE）の指定がありません。省略できるのは IBM MMR だけです',
  ],
  emptyIoca: ['the IOCA file holds no image', 'IOCA のファイルにイメージがありません'],
  illuminant: [
    'the colours are for the illuminant {name}, and are read as D50',
    '光源 {name} 用の色を、D50 として読みました',
  ],
  unnamed: ['unnamed', '（名称なし）'],
  gamut: [
    'the gamut entry is damaged; the default gamut is used',
    '色域の指定が壊れているため、既定の色域を使いました',
  ],
  restLeftOut: ['the rest of the file is left out: {cause}', 'ファイルの残りは省きました: {cause}'],
  trailingBytes: [
    '{count} bytes after the end of the {coding} picture are left out',
    '{coding} の画像の後ろにある {count} バイトは省きました',
  ],
  jbigSide: [
    'a JBIG image of {width} x {height} pixels is over the limit of {most} a side',
    '{width} x {height} 画素の JBIG 画像は、一辺の上限 {most} を超えています',
  ],
  jbigAdaptive: [
    'JBIG that moves its adaptive pixel to another row is not supported',
    '適応画素を別の行へ動かす JBIG には対応していません',
  ],
  jbigFirstRow: [
    'the JBIG data is cut off or damaged in its first row',
    'JBIG のデータが 1 行目で切れているか、壊れています',
  ],
  jbigDamaged: [
    'the JBIG data is cut off or damaged at {place}',
    'JBIG のデータが {place}で切れているか、壊れています',
  ],
  jbigNoHeight: [
    'the JBIG data ends after row {row} with no NEWLEN to give its height',
    'JBIG のデータが、高さを示す NEWLEN のないまま {row} 行目で終わっています',
  ],
  mayBeCut: ['it may be cut off', '途中で切れている可能性があります'],
  jbigHeaderCut: ['the JBIG data ends inside its header', 'JBIG のデータがヘッダーの途中で終わっています'],
  jbigProgressive: [
    'progressive JBIG ({layers} resolution layers) is not supported, only single-layer sequential JBIG',
    'プログレッシブ JBIG（{layers} 階層）には対応していません。対応しているのは 1 階層のシーケンシャル JBIG だけです',
  ],
  jbigZero: [
    'the JBIG header gives 0 for the planes, the width, the height or the stripes',
    'JBIG のヘッダーで、プレーン数、幅、高さ、ストライプのいずれかが 0 です',
  ],
  jbigPlanes: [
    'JBIG with {planes} planes is not supported, only up to {most}',
    '{planes} プレーンの JBIG には対応していません（{most} まで）',
  ],
  jpegHeader: ['the JPEG frame header is damaged', 'JPEG のフレームヘッダーが壊れています'],
  jpegProcess: [
    '{process} JPEG is not supported, only 8-bit sequential or progressive JPEG with Huffman coding',
    'この方式（{process}）の JPEG には対応していません。対応しているのは、ハフマン符号で 8 ビットのシーケンシャルまたはプログレッシブ JPEG です',
  ],
  jpegPrecision: ['{bits}-bit {process}', '{bits} ビットの{process}'],
  jpegArithmetic: ['arithmetic-coded {process}', '算術符号の{process}'],
  jpegHierarchical: ['hierarchical {process}', '階層型の{process}'],
  jpegBaseline: ['baseline', 'ベースライン'],
  jpegSequential: ['sequential', 'シーケンシャル'],
  jpegProgressive: ['progressive', 'プログレッシブ'],
  jpegLossless: ['lossless', 'ロスレス'],
  jpegComponents: [
    'JPEG with {count} colour components is not supported',
    '色成分が {count} 個の JPEG には対応していません',
  ],
  jpegNoHeight: [
    'the JPEG data has no DNL marker to give its height',
    'JPEG のデータに、高さを示す DNL マーカーがありません',
  ],
  jpegScans: [
    'a JPEG picture of {count} scans is over the limit of {most}',
    '{count} スキャンの JPEG 画像は、上限の {most} を超えています',
  ],
  jpegSegments: [
    'a JPEG picture is over the limit of {most} marker segments',
    'JPEG 画像のマーカーセグメントが、上限の {most} 個を超えています',
  ],
  jpegFirstScan: [
    'the JPEG data is cut off or damaged in its first scan',
    'JPEG のデータが最初のスキャンで切れているか、壊れています',
  ],
  jpegAfterScan: [
    'the JPEG data is cut off or damaged after scan {scan}; the picture may lack detail',
    'JPEG のデータがスキャン {scan} の後で切れているか、壊れています。画像が粗くなることがあります',
  ],
  jpegPartScan: [
    'the JPEG data is cut off or damaged before each colour component has a whole scan',
    'JPEG のデータが、すべての色成分がそろう前に切れているか、壊れています',
  ],
  jpegAtRow: [
    'the JPEG data is cut off or damaged at row {row}',
    'JPEG のデータが {row} 行目で切れているか、壊れています',
  ],
  jpegFirstRow: [
    'the JPEG data is cut off or damaged in its first row',
    'JPEG のデータが 1 行目で切れているか、壊れています',
  ],
  jpegBeforeHeader: [
    'the JPEG data is cut off or damaged before its frame header',
    'JPEG のデータがフレームヘッダーの前で切れているか、壊れています',
  ],
  jpegBeforeScan: [
    'the JPEG data is cut off or damaged before its first scan',
    'JPEG のデータが最初のスキャンの前で切れているか、壊れています',
  ],
  jpegDamagedRow: ['the JPEG data is damaged at row {row}', 'JPEG のデータが {row} 行目で壊れています'],
  jpegRunsOn: [
    'the JPEG data runs on after row {row}; it may be damaged',
    'JPEG のデータが {row} 行目の後も続いています。壊れている可能性があります',
  ],
  jpegUndecodable: ['the JPEG data is damaged and cannot be decoded', 'JPEG のデータが壊れていて、復号できません'],
  jpegNoHuffman: [
    'the JPEG scan uses a Huffman table that the file does not hold',
    'JPEG のスキャンが、ファイルにないハフマンテーブルを使っています',
  ],
  jpegNoQuantisation: [
    'the JPEG frame uses a quantisation table that the file does not hold',
    'JPEG のフレームが、ファイルにない量子化テーブルを使っています',
  ],
  jpegTable: [
    'a JPEG Huffman or quantisation table is damaged',
    'JPEG のハフマンテーブルまたは量子化テーブルが壊れています',
  ],
});
