// What does not fit the paper, and the limits on a job.
import { topic } from '../topic';

export const PAPER = topic({
  forceNeedsPaper: [
    '--force-paper needs --paper, the sheet to use',
    '--force-paper には、使う用紙を --paper で指定してください',
  ],
  folded: [
    'a line of {columns} columns was folded, as the paper holds {held}; {remedy}',
    '用紙の幅が {held} 桁のため、{columns} 桁の行を折り返しました。{remedy}',
  ],
  overflow: [
    'a page of {lines} lines ran on to another sheet, as the paper holds {held}; {remedy}',
    '用紙の長さが {held} 行のため、{lines} 行のページが次の用紙にはみ出しました。{remedy}',
  ],
  lostTab: ['a tab past the right margin was not made', '右マージンを越えるタブを実行しませんでした'],
  lostRules: ['ruled lines past the right margin were left out', '右マージンを越える罫線を省きました'],
  lostImage: ['an image was cut at the right margin', 'イメージを右マージンで切りました'],
  noRemedy: [
    'no setting mends it, since the job chooses its own paper',
    '用紙をジョブが指定しているため、設定では直せません',
  ],
  stateLength: [
    'if the pages are meant to end there, say so with --page-lines {lines}',
    'その位置での改ページが正しければ、--page-lines {lines} を指定してください',
  ],
  marksOff: [
    'marks fall off the {size} sheet on page {page}',
    '{page} ページ目で、印字が {size} の用紙からはみ出しています',
  ],
  formOff: [
    'part of {form} falls off the {size} sheet on page {page}',
    '{page} ページ目で、{form} の一部が {size} の用紙からはみ出しています',
  ],
  checkPaper: ['check --paper, --landscape and the page length', '--paper、--landscape とページ長を確認してください'],
  checkShift: ['check --shift, --paper and the page length', '--shift、--paper とページ長を確認してください'],
  imageOutside: [
    'an image lies wholly outside the area that ESX 28 gives it',
    'イメージ全体が、ESX 28 で指定された領域の外にあります',
  ],
  limit: ['{what}, which is the limit (--{flag})', '上限（--{flag}）に達しました: {what}'],
  stoppedAt: ['stopped at byte {offset}', 'バイト位置 {offset} で中止しました'],
  marks: ['a page has more than {most} marks', '1 ページの描画要素が {most} 個を超えています'],
  pixels: [
    "a page's images have more than twice {most} pixels",
    '1 ページのイメージが {most} 画素の 2 倍を超えています',
  ],
  pages: ['the job has more than {most} pages', 'ジョブが {most} ページを超えています'],
  blankPages: ['the job has more than {most} blank pages in a row', '白紙が {most} ページを超えて続いています'],
  formBytes: ['registered forms take more than {most} bytes', '登録されたフォームが {most} バイトを超えています'],
  formDepth: ['forms call each other more than {most} deep', 'フォームの呼び出しが {most} 段を超えています'],
  sheet: ['a sheet of {size} is over {most} mm', '{size} の用紙は {most} mm を超えています'],
  fileBytes: ['the file has more than {most} bytes', 'ファイルが {most} バイトを超えています'],
  shrinkPicture: ['--paper would shrink the picture', '--paper を指定すると画像を縮小できます'],
  fitForm: ['--paper fits the form to a sheet', '--paper を指定するとフォームを用紙に合わせられます'],
  checkLineEnds: [
    'if its line ends are missing, check --newline and --record-length',
    '改行が失われている場合は、--newline と --record-length を確認してください',
  ],
});
