// Printers, and the network.
import { topic } from '../topic';

export const PRINTERS = topic({
  badUri: [
    '--printer must be ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST, lpd://HOST/QUEUE, windows:NAME or lp:QUEUE',
    '--printer には ipp://HOST/PATH、ipps://HOST/PATH、socket://HOST、lpd://HOST/QUEUE、windows:NAME、lp:QUEUE のいずれかを指定してください',
  ],
  refused: ['the connection was refused', '接続を拒否されました'],
  broken: ['the connection was broken', '接続が切れました'],
  noRoute: ['there is no route to it', 'ネットワークの経路がありません'],
  unknownName: ['its name is not known', 'ホスト名が見つかりません'],
  noLookUp: ['its name cannot be looked up', 'ホスト名を解決できません'],
  serviceStopped: ['the service was stopped', 'サービスが停止されました'],
  otherFingerprint: ['its certificate has another fingerprint', '証明書のフィンガープリントが一致しません'],
  untrusted: ['its certificate is not trusted ({detail})', '証明書を信頼できません（{detail}）'],
  pinIt: [
    'if you trust it, end the URI with #sha256={hash}',
    '信頼できる相手であれば、URI の末尾に #sha256={hash} を付けてください',
  ],
  silent: ['it was silent for {seconds} s', '{seconds} 秒間応答がありませんでした'],
  closed: ['it closed the connection', '相手が接続を閉じました'],
  unreachable: ['cannot reach {printer}: {cause}', '{printer} に接続できません: {cause}'],
  unconfirmed: [
    '{printer} did not confirm the job: {cause}',
    '{printer} がジョブを受け取ったか確認できません: {cause}',
  ],
  notTaken: ['{printer} did not take the job: {cause}', '{printer} がジョブを受け付けませんでした: {cause}'],
  noDuplex: [
    'the printer cannot print on both sides ({mode}), so it printed on one',
    'プリンターが両面印刷（{mode}）に対応していないため、片面で印刷しました',
  ],
  noPaper: [
    'the printer has no {wanted} paper, so those pages were fitted to {used}',
    'プリンターに {wanted} の用紙がないため、そのページは {used} に合わせて印刷しました',
  ],
  unmappedTray: [
    'the job asks for tray {tray}, which --trays does not map, so those pages came from the usual tray',
    'ジョブがトレイ {tray} を指定していますが、--trays に割り当てがないため、そのページは通常のトレイから給紙しました',
  ],
  trayless: [
    'the job asks for tray {tray}, but no tray can be chosen on this printer; --trays {tray}=auto accepts that',
    'ジョブがトレイ {tray} を指定していますが、このプリンターではトレイを選べません。それでよければ --trays {tray}=auto を指定してください',
  ],
  noTray: [
    'the printer has no tray {tray}, so those pages came from the usual tray; it lists {trays}',
    'プリンターにトレイ {tray} がないため、そのページは通常のトレイから給紙しました（プリンターのトレイ: {trays}）',
  ],
  noDriver: [
    '{printer} has no driver that lists its trays, so it may have ignored tray {tray}',
    '{printer} にはトレイの一覧を持つドライバーがないため、トレイ {tray} の指定は無視された可能性があります',
  ],
  plainTray: [
    '{flag} must be a name such as tray-2, of letters, digits, _, - and ., unless a Windows driver prints',
    '{flag} には、tray-2 のような英数字と _ - . からなる名前を指定してください（Windows のドライバーで印刷する場合を除く）',
  ],
  noTrays: ['none', 'なし'],
  partTrayCount: [
    '--part-trays needs one tray for each form of --parts, but has {trays} for {parts}',
    '--part-trays には --parts のフォームと同じ数のトレイが必要です（フォーム {parts} 個に対してトレイ {trays} 個）',
  ],
  partTraysUp: [
    '--part-trays cannot be used with --up, which puts several parts on one sheet',
    '--up は複数の部を 1 枚にまとめるため、--part-trays と一緒には使えません',
  ],
  cannotHonour: [
    '--printer-language {language} cannot honour {flags}',
    '--printer-language {language} では {flags} を反映できません',
  ],
  inexactLength: [
    '{language} cannot state a page length of {inches} in exactly, and each slip would lie further off than the last',
    '{language} ではページ長 {inches} インチを正確に指定できず、1 枚ごとに位置がずれていきます',
  ],
  longListing: [
    "the listing has a page longer than 11 in, and the stock's length is not known; give its size with --paper, or use --fixed-sheet",
    '11 インチより長いページがあり、用紙の長さが分かりません。--paper で用紙の寸法を指定するか、--fixed-sheet を指定してください',
  ],
  forCutSheets: ['for cut sheets, use --page-lines {lines}', '単票なら --page-lines {lines} を指定してください'],
  forContinuous: [
    'for continuous stock, give its true size, as in --paper {paper} --force-paper',
    '連続用紙なら --paper {paper} --force-paper のように実際の寸法を指定してください',
  ],
  outOfReach: [
    "marks left of column 1, more than 13.6 in from it or outside the page's length were not printed; check --shift and --paper",
    '1 桁目より左、13.6 インチより右、またはページ長の外にある部分は印刷されませんでした。--shift と --paper を確認してください',
  ],
  lpdQueue: [
    'it has no queue {queue}, or that queue is not accepting jobs',
    'キュー {queue} がないか、ジョブの受け付けを止めています',
  ],
  lpdNoRoom: [
    "it refused the job's files, and may be full",
    'ジョブのファイルを拒否しました。空き容量がない可能性があります',
  ],
  lpdRefused: ['{printer} refused the job after receiving it', '{printer} がジョブを受信した後で拒否しました'],
  withWords: ['{message} ({words})', '{message}（{words}）'],
  aborted: ['{printer} aborted the job', '{printer} がジョブを中断しました'],
  abortedAfter: [
    '{printer} aborted the job after page {page}',
    '{printer} が {page} ページ目の後でジョブを中断しました',
  ],
  stoppedThere: ['{printer} cancelled the job', '{printer} でジョブが取り消されました'],
  stoppedThereAfter: [
    '{printer} cancelled the job after page {page}',
    '{printer} で、{page} ページ目の後にジョブが取り消されました',
  ],
  withErrors: ['the printer completed the job with errors', 'プリンターはジョブを終えましたが、エラーがありました'],
  holding: ['{printer} is holding the job', '{printer} がジョブを保留しています'],
  hasStopped: ['{printer} has the job, but has stopped', '{printer} はジョブを受け取りましたが、停止しています'],
  hasJob: ['{printer} has the job', '{printer} はジョブを受け取っています'],
  tookBut: ['{printer} took the job, but {cause}', '{printer} はジョブを受け取りましたが、{cause}'],
  stoppedAnswering: ['then stopped answering: {cause}', 'その後、応答しなくなりました: {cause}'],
  forgotten: ['no longer knows it', 'そのジョブの記録が残っていません'],
  noReports: ['no longer reports on it', 'そのジョブの状態を返さなくなりました'],
  formats: [
    '{printer} takes neither PDF nor PWG raster, only {formats}',
    '{printer} は PDF にも PWG ラスターにも対応していません（対応形式: {formats}）',
  ],
  lacksLanguage: [
    '{printer} does not take --printer-language {language}, only {formats}',
    '{printer} は --printer-language {language} に対応していません（対応形式: {formats}）',
  ],
  says: ['{printer} says {answer}', '{printer} からの応答: {answer}'],
  saysHttp: ['{printer} says HTTP {status}: {cause}', '{printer} からの応答: HTTP {status}（{cause}）'],
  needsPassword: [
    'it needs a user name and password; put USER:PASSWORD@ before the host in --printer',
    'ユーザー名とパスワードが必要です。--printer のホスト名の前に USER:PASSWORD@ を付けてください',
  ],
  wrongPassword: [
    'it does not accept the user name and password in --printer',
    '--printer のユーザー名とパスワードが受け付けられません',
  ],
  otherAuthentication: [
    'it offers neither Basic nor Digest authentication',
    'Basic 認証にも Digest 認証にも対応していません',
  ],
  needsEncryption: [
    'it needs encryption; use {uri} in --printer',
    '暗号化が必要です。--printer に {uri} を指定してください',
  ],
  notIpp: ['its answer is not IPP', '応答が IPP ではありません'],
  longAnswer: ['its answer is too long', '応答が長すぎます'],
  partRead: ['it answered, but did not read the whole job', '応答はありましたが、ジョブを最後まで読み取っていません'],
  ignored: ['the printer ignored {attributes}', 'プリンターが {attributes} の指定を無視しました'],
  lpUnfinished: ['lp did not finish', 'lp が終了しませんでした'],
  lpMissing: ['cannot run lp: {cause}', 'lp を実行できません: {cause}'],
  lpEnded: ['lp ended with {status}', 'lp が終了コード {status} で終了しました'],
  printedBefore: ['printed before that: {what}', 'それまでに印刷済み: {what}'],
  both: ['{first}, and {second}', '{first}、および {second}'],
  copies: ['{printed} of {copies} copies', '{copies} 部中 {printed} 部'],
  upToPage: ['up to page {page}', '{page} ページ目まで'],
  upToPageOfCopy: ['up to page {page} of copy {copy}', '{copy} 部目の {page} ページ目まで'],
  waiting: ['waiting: {cause}', '待機しています: {cause}'],
  stillAfter: [
    '{problem}, still after {seconds} s (--printer-timeout)',
    '{problem}。{seconds} 秒待っても変わりませんでした（--printer-timeout）',
  ],
  notSeenToFinish: [
    'it was not seen to finish, and stays there as job {id} (--printer-timeout)',
    '完了は確認できず、プリンターにジョブ {id} として残っています（--printer-timeout）',
  ],
  changed: [
    'the printer or the number of copies changed after part of the job was sent',
    'ジョブの一部を送った後で、プリンターまたは部数の設定が変わりました',
  ],
  otherPrinter: ['the queue has another printer now', 'キューのプリンターが変更されています'],
  sentUnknown: ['it is not known how much had gone to the printer', 'プリンターへどこまで送ったかは不明です'],
  sentNothing: ['nothing had gone to the printer', 'プリンターへは何も送っていません'],
  sentAll: ['all {bytes} bytes had gone to the printer', '{bytes} バイトすべてをプリンターへ送信済みでした'],
  sentPart: [
    '{bytes} of {total} bytes had gone to the printer',
    '{total} バイト中 {bytes} バイトをプリンターへ送信済みでした',
  ],
  notCancelled: [
    "the printer's job {id} could not be cancelled: {cause}",
    'プリンター側のジョブ {id} を取り消せませんでした: {cause}',
  ],
  neverReports: ['the printer does not report on jobs', 'プリンターがジョブの状態を返しません'],
  alreadyFinished: [
    'the printer had already finished its job {id}',
    'プリンター側のジョブ {id} はすでに終了していました',
  ],
  unknownJob: ['the printer no longer knows its job {id}', 'プリンターにジョブ {id} の記録が残っていません'],
  cancelled: ['the printer cancelled its job {id}', 'プリンター側のジョブ {id} を取り消しました'],
  cancelledAfter: [
    'the printer cancelled its job {id} after page {page}',
    'プリンター側のジョブ {id} を、{page} ページ目の後で取り消しました',
  ],
  noAnswer: ['the printer did not answer', 'プリンターが応答しませんでした'],
  stoppedSending: ['the service stopped while it was sending the job', 'ジョブの送信中にサービスが停止しました'],
  noPrinter: ['queue {queue} has no printer any more', 'キュー {queue} のプリンターの設定がなくなっています'],
  mayBePrinted: [
    'it may have been printed, so look at the printer before you retry it',
    '印刷済みの可能性があります。再試行の前にプリンターを確認してください',
  ],
});
