// Printers that are installed in Windows, and the Windows service.
import { topic } from '../topic';

export const WINDOWS = topic({
  error: ['Windows error {number}', 'Windows エラー {number}'],
  noReason: ['Windows refused, and gave no reason', 'Windows に拒否されました（理由は不明）'],
  onlyPrinters: [
    'windows: printers exist only on Windows; here, use lp:QUEUE, which lpstat -e lists',
    'windows: のプリンターは Windows でしか使えません。このコンピューターでは lp:QUEUE を使ってください（一覧は lpstat -e）',
  ],
  notLp: ['on Windows, write windows:{name}', 'Windows では windows:{name} と指定してください'],
  noSuchPrinter: [
    'this account has no printer of that name; it has {printers}',
    'このアカウントには、その名前のプリンターがありません（使えるプリンター: {printers}）',
  ],
  driverCrashed: ['its driver crashed ({how})', 'ドライバーが異常終了しました（{how}）'],
  pausedPrinter: ['it is paused in Windows', 'Windows で一時停止されています'],
  jammedPrinter: ['paper is jammed', '紙が詰まっています'],
  noPaperPrinter: ['it has no paper', '用紙がありません'],
  noTonerPrinter: ['it has no toner', 'トナーがありません'],
  openPrinter: ['a cover is open', 'カバーが開いています'],
  offlinePrinter: ['it is offline', 'オフラインです'],
  otherPrinter: ['Windows shows an error for it', 'Windows でエラーになっています'],
  otherLength: [
    'the driver took {wanted} as {used}, so on continuous stock each slip lies further off than the last',
    'ドライバーが {wanted} の用紙を {used} として扱ったため、連続用紙では 1 枚ごとに位置がずれていきます',
  ],
  cutOff: [
    'some marks lie so near the edge that the printer cannot print them; use --shift, or --reduce with --border',
    '用紙の端に近すぎて、プリンターが印刷できない部分がありました。--shift で動かすか、--reduce と --border で縮小してください',
  ],

  aboutPrinters: ['list the printers of Windows and their trays', 'Windows のプリンターと給紙トレイを一覧表示します'],
  helpPrinters: [
    'show only these, which may be shared printers such as \\\\server\\share',
    '指定したプリンターだけを表示します。\\\\server\\share のような共有プリンターも指定できます',
  ],
  noPrinters: ['this account has no printers', 'このアカウントにはプリンターがありません'],
  oneSide: ['{dpi} dpi, one side; trays: {trays}', '{dpi} dpi、片面。トレイ: {trays}'],
  bothSides: ['{dpi} dpi, both sides; trays: {trays}', '{dpi} dpi、両面。トレイ: {trays}'],

  aboutService: ['run as a Windows service', 'Windows のサービスとして動かします'],
  installAbout: [
    'add the service, its data folder and a Start menu link, and start it',
    'サービス、データフォルダー、スタートメニューのリンクを作り、サービスを開始します',
  ],
  uninstallAbout: ['remove the service, and keep its data', 'サービスを削除します。データは残します'],
  startAbout: ['start the service', 'サービスを開始します'],
  stopAbout: ['stop the service', 'サービスを停止します'],
  statusAbout: [
    'say whether the service runs; exits with 1 if not',
    'サービスの状態を表示します。動いていなければ終了コードは 1 です',
  ],
  openAbout: [
    'start the service, and open its console as an administrator',
    'サービスを開始し、コンソールを管理者として開きます',
  ],
  helpNoStart: ['do not start it yet', 'サービスをまだ開始しません'],
  onlyService: [
    'the service commands are for Windows; on Linux, use the systemd unit deploy/pagesprint.service',
    'service コマンドは Windows 用です。Linux では systemd のユニット deploy/pagesprint.service を使ってください',
  ],
  needsAdministrator: [
    'this needs an administrator; open the prompt with "Run as administrator"',
    '管理者の権限が必要です。コマンドプロンプトを「管理者として実行」で開いてください',
  ],
  notInstalled: [
    'the service is not installed; pagesprint service install adds it',
    'サービスがインストールされていません。pagesprint service install でインストールできます',
  ],
  onlyByWindows: [
    'only Windows can run this; use pagesprint service start',
    'このコマンドは Windows が実行するものです。pagesprint service start を使ってください',
  ],
  otherOwner: [
    '{folder} belongs to a user, who could have put anything in it; if you trust it, run takeown /a /r /f "{folder}"',
    '{folder} の所有者が一般のユーザーのため、内容を信頼できません。問題がなければ takeown /a /r /f "{folder}" を実行してください',
  ],
  installed: [
    'The service is installed. Its data is in {folder}',
    'サービスをインストールしました。データの場所: {folder}',
  ],
  uninstalled: [
    'The service is removed. Its data stays in {folder}',
    'サービスを削除しました。データは {folder} に残っています',
  ],
  running: ['The service is running', 'サービスは動いています'],
  starting: ['The service is starting', 'サービスを開始しています'],
  stopping: ['The service is stopping', 'サービスを停止しています'],
  stopped: ['The service is stopped', 'サービスは停止しています'],
  failing: [
    'the service cannot run, and keeps trying: {cause}',
    'サービスを動かせないため、再試行を続けています: {cause}',
  ],
  ended: ['it ended with {how}', '{how} で終了しました'],
  notStarted: [
    'the service did not start ({cause}); its account must be able to read {program}, and its logs are in {logs}',
    'サービスが開始しませんでした（{cause}）。サービスのアカウントが {program} を読めるか確認してください。ログの場所: {logs}',
  ],
  notStopped: ['the service has not stopped after {seconds} s', '{seconds} 秒待ってもサービスが停止しません'],
});
