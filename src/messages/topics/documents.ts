// Finding the spool's documents, and taking them out of force.
import { topic } from '../topic';

export const DOCUMENTS = topic({
  about: ["find and void the spool service's documents", 'スプールサービスの文書を検索、無効化します'],
  aboutList: ['list the documents in force, newest first', '有効な文書を新しい順に表示します'],
  aboutVoid: [
    'take documents out of force; their PDFs and index rows are moved, not deleted',
    '文書を無効にします。PDF と索引の行は、削除せずに移動します',
  ],
  helpWhere: [
    'only documents with such a field: =, <, <=, >, >=, or ~ for "contains"; repeatable',
    '項目がこの条件に合う文書だけ。=、<、<=、>、>=、~（含む）を使えます。繰り返し指定できます',
  ],
  helpSearch: ['only documents with these words on their pages', 'ページにこの語を含む文書だけ'],
  helpQueue: ['only the documents of this queue', 'このキューの文書だけ'],
  helpVoid: ['list the void documents instead', '無効にした文書を表示します'],
  helpCsv: ['give CSV', 'CSV で出力します'],
  helpIds: ["the documents' ids", '文書の番号（複数可）'],
  helpReason: ['why, for the record', '記録に残す理由'],
  helpCancel: ['also void its documents, even if the job is done', '文書も無効にします。完了したジョブにも使えます'],
  heading: ['ID RECEIVED QUEUE JOB PAGES FILE', '番号 受信日時 キュー ジョブ 頁数 ファイル'],

  badCondition: [
    '{given} is no condition; write one as total>=1000 or party=NAME',
    '{given} は条件として読めません。金額>=1000 や 取引先=名前 のように指定してください',
  ],
  badBound: [
    'a range needs a sum or a date such as 2026-12-03, not "{given}"',
    '「{given}」は範囲に使えません。金額か、2026-12-03 のような日付を指定してください',
  ],
  unknownField: ['no document has a field named {name}', '{name} という項目を持つ文書はありません'],
  unreadable: [
    'documents that the range leaves out because their value is no sum or date: {count}',
    '値を金額や日付として読めないため、範囲の検索から外れた文書が {count} 件あります',
  ],
  noDocument: ['there is no document {id}', '文書 {id} はありません'],
  alreadyVoid: ['document {id} is already void', '文書 {id} はすでに無効です'],
  noneToVoid: ['job {id} has no documents to void', 'ジョブ {id} には、無効にできる文書がありません'],
  voided: ['document {id} is void: {file}', '文書 {id} を無効にしました: {file}'],
  jobVoided: ['the documents of job {id} are void', 'ジョブ {id} の文書を無効にしました'],

  byHand: ['voided by hand', '手動で無効化'],
  jobCancelled: ['the job was cancelled', 'ジョブの取り消し'],
  replacedBy: ['replaced by job {id}', 'ジョブ {id} で差し替え'],
  partNotFiled: [
    'these pages are not exactly the pages of earlier documents, so they replace none and get no index row; reprint the whole job to replace its documents',
    'これらのページは以前の文書のページと一致しないため、文書を差し替えず、索引にも載せていません。差し替えるには、ジョブ全体を再印刷してください',
  ],
  voidMadeAgain: [
    'documents that had been voided were made again, and are in force: {count}',
    '無効にしてあった文書 {count} 件も作り直され、有効になっています',
  ],
  pdfsGone: [
    'void PDFs that had been moved or changed, and so are not under void/: {count}, such as {file}',
    '無効にした PDF のうち {count} 件（{file} など）は、移動か変更がされていたため void フォルダーへ移していません',
  ],
  rowsGone: [
    'rows of void documents that are not in {file}: {count}; if they were moved elsewhere, take them out there',
    '無効にした文書のうち {count} 件の行が {file} にありません。別のファイルへ移してある場合は、そちらから除いてください',
  ],
  rowsWaiting: ['rows are still waiting to be added to the index', '索引への追記が終わっていません'],
  cannotMove: [
    'cannot yet move the PDFs or index rows of the void documents of job {id}: {cause}',
    'ジョブ {id} の無効にした文書の PDF や索引の行を、まだ移動できません: {cause}',
  ],
});
