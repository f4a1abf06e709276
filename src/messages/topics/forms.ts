// Forms: calling them, storing them and making them from files.
import { topic } from '../topic';

export const FORMS = topic({
  numbered: ['overlay {id}', 'フォーム {id}'],
  unnumbered: ['the form', 'フォーム'],
  within: ['in {form}: {message}', '{form} の中: {message}'],
  notInLibrary: ['{form} is not in the library', '{form} がライブラリーにありません'],
  notRegistered: [
    '{form} is not registered, and --overlays is not given',
    '{form} は登録されておらず、--overlays の指定もありません',
  ],
  without: ['the data is printed without it', 'フォームなしでデータを印刷しました'],
  callsItself: [
    '{form} calls itself; that call was not made',
    '{form} が自分自身を呼び出しています。その呼び出しは行いませんでした',
  ],
  manyPages: [
    'it has more than one page, and only the first is used',
    '複数のページがあるため、1 ページ目だけを使いました',
  ],
  noEnd: [
    'the registration of {form} has no end; all that followed its start was stored as the form',
    '{form} の登録に終わりがありません。登録開始より後のデータをすべてフォームとして保存しました',
  ],
  noSuchForm: ['there is no overlay {id} in {folder}', '{folder} にフォーム {id} はありません'],
  unreadable: ['overlay {id} in {folder} cannot be read: {cause}', '{folder} のフォーム {id} を読めません: {cause}'],
  fileTooLarge: [
    '{file} is over the limit of {most} bytes (--max-form-bytes)',
    '{file} が上限の {most} バイトを超えています（--max-form-bytes）',
  ],
  fileChanged: [
    '{file} is damaged or was changed; add the form again',
    '{file} が壊れているか、変更されています。フォームを登録し直してください',
  ],
  pictureDamaged: ['its picture is damaged', '画像が壊れています'],
  recordNotJson: ['its record is not valid JSON', '登録情報が JSON として正しくありません'],
  recordLater: [
    'its record has version {version}, and this pagesprint reads up to {most}',
    '登録情報はバージョン {version} ですが、この pagesprint が読めるのは {most} までです',
  ],
  recordDamaged: ['its record is damaged', '登録情報が壊れています'],
  jobSheet: ["the job's sheet", 'ジョブの用紙'],
  landscape: ['{paper} landscape', '{paper} 横'],
  badOffset: [
    'an offset must be two numbers within {most} mm, such as 1.5,-2',
    '位置は 1.5,-2 のように、{most} mm 以内の 2 つの数で指定してください',
  ],
  badScale: [
    'a scale must be a number from {least} to {most}, such as 0.98',
    '倍率は 0.98 のように、{least}～{most} の数で指定してください',
  ],
  tooLarge: [
    'a form of {size} bytes is over the limit of {most} (--max-form-bytes)',
    '{size} バイトのフォームは上限の {most} バイトを超えています（--max-form-bytes）',
  ],
  emptyFile: ['the file is empty', 'ファイルが空です'],
  printsNothing: ['the form prints nothing', 'フォームに印刷する内容がありません'],
  wrongKind: [
    'the file is {kind}; a form must be a PAGES stream, a PDF, an SVG, or a PNG, JPEG, TIFF or fax scan',
    'このファイルは {kind} です。フォームにできるのは、PAGES のデータ、PDF、SVG と、PNG、JPEG、TIFF、ファクスの画像です',
  ],
  streamPage: [
    'the form of a print stream is its first page; --page is for PDF and fax files',
    '印刷データは 1 ページ目がフォームになります。--page は PDF とファクスのファイルに使います',
  ],
  choosePage: [
    'the file has {count} pages, and a form has one: choose it with {flag} N',
    'ファイルは {count} ページあります。フォームにするページを {flag} で選んでください',
  ],
  noSuchPage: [
    'there is no page {page}: the file has {count} pages',
    '{page} ページ目はありません。ファイルは {count} ページです',
  ],
  onlyOnePage: [
    'there is no page {page}: the file has one page',
    '{page} ページ目はありません。ファイルは 1 ページです',
  ],
  pdfUnreadable: ['the PDF cannot be read: {reason}', 'PDF を読めません: {reason}'],
  pdfComplex: ['it is damaged, or too complex', '壊れているか、複雑すぎます'],
  pdfDamaged: ['it is damaged or cut off', '壊れているか、途中で切れています'],
  pdfPassword: [
    'it needs a password; save a copy without one',
    'パスワードが必要です。パスワードなしで保存し直してください',
  ],
  pdfNoSize: ['its page has no size', 'ページに大きさの指定がありません'],
  pdfNoContent: ['its page content is missing', 'ページの内容がありません'],
  pdfFonts: [
    'the PDF does not embed {fonts}: bitmaps use the bundled faces instead, and PDF readers their own or none; to be sure of the text, save the form with its fonts embedded',
    'PDF にフォント {fonts} が埋め込まれていません。画像出力では同梱のフォントで代用し、PDF ビューアーでは別のフォントになるか、表示されません。フォントを埋め込んで保存し直してください',
  ],
  pdfLayers: [
    'the PDF has hidden layers, which will show: save it without them',
    'PDF の非表示レイヤーも表示されます。レイヤーを削除して保存し直してください',
  ],
  pdfNotDrawn: ['a PDF form cannot be drawn: {detail}', 'PDF のフォームを描画できません: {detail}'],
  pageTooLarge: [
    'at {dpi} dpi a page has {width} x {height} pixels, which is over the limit; lower --dpi or raise --max-image-pixels',
    '{dpi} dpi ではページが {width} x {height} 画素になり、上限を超えます。--dpi を下げるか、--max-image-pixels を上げてください',
  ],
  damaged: ['it is damaged', '壊れています'],
  pngDamaged: ['the PNG is damaged or cut off', 'PNG が壊れているか、途中で切れています'],
  noPicture: ['the file holds no picture', 'ファイルに画像がありません'],
  scanResolution: [
    'the scan states no likely resolution and is taken as {dpi} dpi; --paper or --fax-dpi sets its size',
    '画像に妥当な解像度の指定がないため、{dpi} dpi とみなしました。大きさは --paper か --fax-dpi で指定できます',
  ],
  paperAt: ['{paper} at {dpi}', '{paper}、{dpi}'],
  svgNoSize: [
    'the SVG states no size: give it a width and a height, such as 210mm',
    'SVG に大きさの指定がありません。210mm のように width と height を指定してください',
  ],
  svgShapes: ['the SVG draws more than {most} shapes', 'SVG の図形が {most} 個を超えています'],
  svgElements: [
    "the SVG's {elements} elements are not drawn; save it as PDF to keep them",
    'SVG の {elements} 要素は描画されません。必要であれば PDF で保存してください',
  ],
  svgOtherFiles: [
    'parts that the SVG takes from other files are left out',
    'SVG がほかのファイルから読み込む部分は省きました',
  ],
  svgNotXml: ['it is not well-formed XML ({detail})', 'XML として正しくありません（{detail}）'],
  svgAt: ['at {text}', '{text} の位置'],
  svgCutOff: ['it is cut off', '途中で切れています'],
  svgPicture: [
    'a picture is left out: only PNG and JPEG embedded in the SVG are read',
    '画像を省きました。読み込めるのは、SVG に埋め込まれた PNG と JPEG だけです',
  ],
  svgUnreadable: ['the SVG cannot be read: {reason}', 'SVG を読めません: {reason}'],
  svgColour: ["the SVG's colour {colour} is not understood", 'SVG の色 {colour} を解釈できません'],
  svgGlyphs: [
    'the bundled faces lack {characters}, drawn as {shown}; save the SVG as PDF, or its text as outlines',
    '同梱のフォントに {characters} がないため、{shown} として描画しました。SVG を PDF で保存するか、文字をアウトライン化してください',
  ],
  svgHtml: [
    "an HTML label is drawn as the SVG's plain text for it, which is not the same; save it as PDF to keep it whole",
    'HTML のラベルは SVG の代替テキストで描画したため、元と同じではありません。そのまま使うには PDF で保存してください',
  ],
  svgProperty: [
    "the SVG's {name} property is not applied; save it as PDF to keep it",
    'SVG の {name} プロパティーは適用されません。必要であれば PDF で保存してください',
  ],
  svgStyleSheet: [
    'a style sheet that the SVG takes from another file is left out',
    'SVG がほかのファイルから読み込むスタイルシートは省きました',
  ],
  svgSelector: [
    'the SVG\'s style for "{selector}" is not applied; save it as PDF to keep it',
    'SVG の「{selector}」のスタイルは適用されません。必要であれば PDF で保存してください',
  ],
  pdfMemory: ['it needs too much memory; lower --dpi', 'メモリーが足りません。--dpi を下げてください'],
  pdfAnnotations: [
    'annotations that the PDF leaves a reader to draw ({kinds}) are left out: print it to PDF, and add that',
    '描画をビューアーに任せている注釈（{kinds}）は省きました。PDF に印刷し直したものを登録してください',
  ],
  pdfScreenOnly: [
    'annotations that are set not to print ({kinds}) are left out',
    '印刷しない設定の注釈（{kinds}）は省きました',
  ],
  pdfField: ['form field', '入力フィールド'],
  pdfXfa: [
    'the PDF is a dynamic XFA form, whose page is only a notice such as "Please wait": print it to PDF from Adobe Reader, and add that',
    'この PDF は動的な XFA フォームで、ページには待機を促す案内しかありません。Adobe Reader から PDF に印刷したものを登録してください',
  ],
  badId: [
    'an overlay id is hex, from 00 to FE, not {text}',
    'フォームの ID は 00～FE の 16 進数です。{text} は使えません',
  ],
  noLibrary: [
    "name the library's folder with --overlays DIR",
    'ライブラリーのフォルダーを --overlays DIR で指定してください',
  ],
  badPage: ['{flag} must be a number from 1', '{flag} には 1 以上の数を指定してください'],
  strict: ['there were warnings, and --strict is set', '--strict が指定されていて、警告があります'],
  added: ['added overlay {id}: {name} ({type}, {sheet})', 'フォーム {id} を登録しました: {name}（{type}、{sheet}）'],
  replaced: [
    'replaced overlay {id}: {name} ({type}, {sheet})',
    'フォーム {id} を置き換えました: {name}（{type}、{sheet}）',
  ],
  removed: ['removed overlay {id}', 'フォーム {id} を削除しました'],
  emptyLibrary: ['there are no overlays in {folder}', '{folder} にフォームはありません'],
  listedUnreadable: ['cannot be read: {cause}', '読めません: {cause}'],
  listedAlignment: ['offset {xMm},{yMm} mm  scale {scale}', '位置 {xMm},{yMm} mm  倍率 {scale}'],
  help: ['manage and preview the forms of an overlay library', 'ライブラリーのフォームを管理、プレビューします'],
  helpLibrary: ['the overlay library', 'フォームのライブラリー'],
  helpAdd: [
    'store a PAGES stream, a page of a PDF, an SVG or a scan as a form; --paper fits it to a sheet',
    'PAGES のデータ、PDF の 1 ページ、SVG、スキャン画像をフォームとして登録します。--paper で用紙に合わせられます',
  ],
  helpAddPage: [
    'the page of a PDF, TIFF or fax file that has several',
    '複数ページの PDF、TIFF、ファクスのファイルから使うページ',
  ],
  helpOffset: ['move the form right and down, in mm', 'フォームを右と下へ動かす量（mm）'],
  helpScale: ["scale the form about the sheet's top left corner", '用紙の左上を基準にしたフォームの倍率'],
  helpList: ['show the stored forms', '登録済みのフォームを表示します'],
  helpRemove: ['delete a stored form', '登録済みのフォームを削除します'],
  helpPreview: [
    'draw a form, alone or under the data of a job',
    'フォームを単独で、またはジョブのデータと重ねて描画します',
  ],
  helpOutput: ['x.png or x.pdf', 'x.png または x.pdf'],
  helpData: ['a job to lay over the form', 'フォームに重ねるジョブ'],
  helpPage: [
    "the page of that job; with no job, of the form's file (default: 1)",
    'そのジョブのページ。ジョブの指定がなければフォームのファイルのページ（既定値: 1）',
  ],
  helpFormPage: ["the page of the form's file", 'フォームのファイルのページ'],
  helpGrid: ['number the columns and lines', '桁と行の番号を表示します'],
});
