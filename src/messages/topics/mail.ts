// Mailing documents: the address list, why a document waits, and what a server answered.
import { topic } from '../topic';

export const MAIL_STATES = topic({
  held: ['held', '保留'],
  failed: ['failed', '失敗'],
  awaiting: ['awaiting approval', '承認待ち'],
  sending: ['being sent', '送信中'],
  pending: ['waiting', '送信待ち'],
  sent: ['sent', '送信済み'],
  cancelled: ['cancelled', '取り消し'],
  unlisted: ['not in the list', '宛先なし'],
});

export const MAIL = topic({
  needs: ['to send mail, it needs {flag} too', 'メールを送るには {flag} の指定も必要です'],
  notOriginal: [
    'a printer that gets the original bytes cannot leave out the documents that are mailed',
    '受信したデータをそのまま送るプリンターでは、メールで送る文書を除いて印刷できません',
  ],
  unknownName: [
    'the subject or text has {name}, which is neither a field nor a column of the address list',
    '件名か本文にある {name} は、項目の名前でも宛先リストの列の名前でもありません',
  ],
  badLine: [
    'line {line} of {file} is not one of the known PAGESPRINT_MAIL_ names with = and a value',
    '{file} の {line} 行目が、PAGESPRINT_MAIL_ で始まる所定の名前、=、値の形になっていません',
  ],
  lacksCredential: ['the credentials lack {name}', '認証情報に {name} がありません'],
  badTokenUrl: [
    'PAGESPRINT_MAIL_TOKEN_URL must be an https:// address',
    'PAGESPRINT_MAIL_TOKEN_URL には https:// のアドレスを指定してください',
  ],
  turnedOff: ['the queue is not set up for mail', 'キューにメールの設定がありません'],

  noColumn: ['{file} has no column named {name}', '{file} に {name} という列がありません'],
  columnTwice: ['{file} has two columns named {name}', '{file} に {name} という列が 2 つあります'],
  badQuotes: [
    '{file}, row {row}: a quotation mark is out of place',
    '{file} の {row} 行目: 引用符の位置が正しくありません',
  ],
  atRow: ['{file}, row {row}: {problem}', '{file} の {row} 行目: {problem}'],
  keyTwice: ['{key} is also in row {row}, with other addresses', '{key} は {row} 行目にもあり、アドレスが異なります'],
  badAddress: [
    '{address} is not one mail address in half width',
    '{address} は、半角のメールアドレス 1 件になっていません',
  ],
  onlyCc: ['it has a cc, but no email', 'cc はありますが、email が空欄です'],
  noKey: ['it has an address, but no key', 'アドレスはありますが、コードが空欄です'],
  tooManyCells: ['it has more cells than the heading', '見出しの行よりセルが多くなっています'],
  rounded: [
    'Excel has rounded the code to {key}; format the column as text, and type it again',
    'コードが Excel で {key} に丸められています。列の書式を文字列にして、入力し直してください',
  ],
  nearMiss: [
    "{listed} is not exactly the document's {key}; a code may have lost its leading zeros, or differ in width or case",
    '{listed} は文書の {key} と一致しません。先頭の 0 が消えているか、全角・半角や大文字・小文字が違う可能性があります',
  ],
  moreRows: ['the address list has {count} more bad rows', '宛先リストには、ほかにも {count} 行に誤りがあります'],
  notListed: ['the address list has no address for {key}', '宛先リストに {key} のアドレスがありません'],

  nearMisses: [
    'documents not mailed because the list has only a similar key: {count}; the first is {first}',
    '宛先リストに似たコードしかないため、{count} 件の文書をメールで送りません。最初は {first}',
  ],
  onlyArchived: [
    'documents that are only archived, since they have no address and the queue has no printer: {count} ({keys})',
    '宛先がなく、キューにプリンターもないため、{count} 件の文書は保存しただけです（{keys}）',
  ],
  notReprinted: [
    'the documents that go by mail were not printed; to have one on paper, reprint only its pages',
    'メールで送る文書は印刷していません。紙で必要なときは、その文書だけを再印刷してください',
  ],

  otherKey: ['its page {page} has another key, {key}', '文書の {page} ページ目に、別のコード {key} があります'],
  blankKey: ['its page {page} has no key', '文書の {page} ページ目にコードがありません'],
  jobHasWarnings: ['its job has warnings', 'ジョブに警告があります'],
  isReprint: [
    'a reprint made it, so the customer may have an earlier one',
    '再印刷で作り直した文書です。以前の文書を送信済みの場合があります',
  ],
  mayBeMailed: [
    'its job comes from a backup or a recovery, so it may have been mailed already',
    'バックアップか復旧で戻したジョブのため、すでに送信済みの可能性があります',
  ],
  repeat: [
    'the same pages were already mailed to this address, as document {id}',
    '同じ内容を、文書 {id} としてこのアドレスへ送信済みです',
  ],
  newRecipients: ['its recipients have changed', '宛先が変わりました'],
  pdfChanged: ['it is no longer the PDF that was archived', '保存したときの PDF と内容が異なります'],
  cannotMake: ['cannot make the message with {file}: {cause}', '{file} のメールを作れません: {cause}'],

  answered: ['the server answered: {words}', 'サーバーの応答: {words}'],
  triedAgain: ['it will be tried again', '自動で再試行します'],
  unanswered: [
    'the server did not confirm it ({words}), so it may or may not have been mailed',
    'サーバーから確認の応答がなく（{words}）、送信されたかどうか分かりません',
  ],
  stoppedSending: [
    'the service stopped while sending it, so it may or may not have been mailed',
    '送信中にサービスが停止したため、送信されたかどうか分かりません',
  ],
  away: ['cannot send through {server}: {words}', 'メールサーバー {server} で送信できません: {words}'],
  noToken: ['cannot get a token for the mail server: {words}', 'メールサーバー用のトークンを取得できません: {words}'],

  awaitingReason: ['documents whose mail awaits approval: {count}', 'メールの承認待ちが {count} 件あります'],
  heldReason: ['documents whose mail is held: {count}', 'メールを保留した文書が {count} 件あります'],
  failedReason: ['documents whose mail failed: {count}', 'メールを送れなかった文書が {count} 件あります'],
  cancelled: [
    'documents already mailed: {sent}, withdrawn: {count}',
    'メールは {sent} 件が送信済みで、{count} 件を取り消しました',
  ],

  noneAwaiting: ['no mail of job {id} awaits approval', 'ジョブ {id} に承認待ちのメールはありません'],
  noneFailed: [
    'no mail of job {id} has failed; approve the job, or resend a held document by itself',
    'ジョブ {id} に失敗したメールはありません。承認するか、保留の文書を 1 件ずつ再送してください',
  ],
  stillToGo: [
    'job {id} has mail to send; approve it and wait, or cancel the job',
    'ジョブ {id} には未送信のメールがあります。承認して送信を待つか、ジョブを取り消してください',
  ],
  cannotMove: [
    'the mail of job {id} is not finished; to print the rest elsewhere, reprint it to that queue',
    'ジョブ {id} のメールが終わっていません。別のプリンターで印刷するには、そのキューへ再印刷してください',
  ],
  notForMail: [
    'document {id} was not made for mail; reprint its job with --fresh',
    '文書 {id} はメール用に作られていません。現在の設定（--fresh）でジョブを再印刷してください',
  ],
  onItsWay: ['the mail of document {id} is already on its way', '文書 {id} のメールは、すでに送信待ちです'],
  changedMeanwhile: [
    'the mail has changed meanwhile; look at it again',
    'メールの状況が変わりました。もう一度確認してください',
  ],

  label: ['mail', 'メール'],
  counts: ['mail: {counts}', 'メール: {counts}'],
  line: ['document {id}, {state}: {recipients}', '文書 {id}、{state}: {recipients}'],
  redirected: ['(to the tester {redirect} instead)', '（テスト送信先 {redirect} へ送ります）'],
  documents: ['documents: {count}', '文書 {count} 件'],
  documentTo: ['document {id}, to {address}', '文書 {id}、宛先 {address}'],
  aboutResend: ['mail documents again, or mail held ones', '文書をもう一度メールで送ります。保留の文書にも使います'],
  resent: ['document {id} is being mailed to {address}', '文書 {id} を {address} へ送信します'],
  resendAwaits: [
    'document {id} would now go to {address}; approve job {job} to send it',
    '文書 {id} の宛先は {address} になります。送信するには、ジョブ {job} を承認してください',
  ],
});
