// Printer sessions with a host.
import { topic } from '../topic';

export const SESSIONS = topic({
  down: ['the session {address} is down: {problem}', 'セッション {address} が切断されています: {problem}'],
  notStarted: [
    'the host did not start the session within {seconds} s (--idle-timeout)',
    'ホストが {seconds} 秒以内にセッションを開始しませんでした（--idle-timeout）',
  ],
  notAnswering: ['the host has stopped answering', 'ホストが応答しなくなりました'],
  closed: ['the host closed the connection', 'ホストが接続を閉じました'],
  stopped: ['the session was stopped', 'セッションが停止されました'],
  silent: [
    'the host fell silent inside a job (--idle-timeout)',
    'ジョブの途中でホストからの送信が止まりました（--idle-timeout）',
  ],
  jobStopped: ['the host stopped the job', 'ホストがジョブを中止しました'],
  unbound: ['the host lost its session with the printer', 'ホスト側でプリンターとのセッションが切れました'],
  resumedElsewhere: [
    'after the disk was full the host did not go on from the same place, so the job may lack or repeat a part; retry it to print what came',
    'ディスクがいっぱいになった後、ホストが同じ位置から再開しなかったため、データの一部が欠けているか、重複している可能性があります。届いた分を印刷するには再試行してください',
  ],
  mayBeIncomplete: [
    '{problem}, so the job may be incomplete; retry it to print what came',
    '{problem}。データが欠けている可能性があります。届いた分を印刷するには再試行してください',
  ],
  mayBeRest: [
    'the job before this one was cut off and set aside, and this one may be only its rest',
    '直前のジョブが途中で切れて失敗しています。このジョブはその続きだけの可能性があります',
  ],
  longTelnet: [
    'the host sent a Telnet message of more than {most} bytes',
    'ホストから {most} バイトを超える Telnet のメッセージが届きました',
  ],
  endInNegotiation: [
    'the host ended a record inside a Telnet negotiation',
    'ホストが Telnet のネゴシエーションの途中でレコードを終えました',
  ],
  noHeader: [
    'the host sent a record with no TN3270E header',
    'ホストから TN3270E のヘッダーのないレコードが届きました',
  ],
  recordType: [
    'the host sent a record of type {type}, which is not for a printer',
    'ホストから、プリンター向けではない種類（{type}）のレコードが届きました',
  ],
  earlyData: ['the host sent data before the session had started', 'セッションの開始前にホストからデータが届きました'],
  noTn3270e: [
    'the host does not offer TN3270E on this port, and printers need it',
    'プリンターに必要な TN3270E を、ホストがこのポートで提供していません',
  ],
  type3: [
    'the host insists on LU type 3 (3270 print data), which pagesprint does not read; define the printer as LU type 1 (SCS)',
    'ホストが LU タイプ 3（3270 印刷データ）を要求していますが、対応していません。プリンターを LU タイプ 1（SCS）で定義してください',
  ],
  noScs: [
    'the host does not offer SCS; define the printer as LU type 1, not type 3',
    'ホストが SCS を提供していません。プリンターを LU タイプ 3 ではなくタイプ 1 で定義してください',
  ],
  refused: ['the host refused the session: {reason}', 'ホストがセッションを拒否しました: {reason}'],
  unknownReason: ['its reason is not one that we know', '理由は不明です'],
  luIsPartner: [
    'the LU is the partner of a terminal; ask for it with ?associate=TERMINAL',
    'この LU は端末に関連付けられています。?associate=端末名 で指定してください',
  ],
  luInUse: [
    'the LU is in use by another session; end that one, or choose another LU',
    'この LU はほかのセッションが使用中です。そちらを終了するか、別の LU を選んでください',
  ],
  noPartner: ['the terminal has no partner printer', '端末に関連付けられたプリンターがありません'],
  noLu: ['the host has no LU or pool of that name', 'その名前の LU やプールはホストにありません'],
  no3287: [
    'the host does not take printers of type IBM-3287-1',
    'ホストが IBM-3287-1 タイプのプリンターを受け付けません',
  ],
  luNotPrinter: ['the LU is not a printer', 'この LU はプリンターではありません'],
  noReason: ['the host gives no reason', 'ホストは理由を示していません'],
  wayOfAsking: [
    'the host does not support this way of asking for an LU',
    'ホストがこの方法での LU の指定に対応していません',
  ],
  refusedWithCode: [
    'the host refused the session with code {code}: {reason}',
    'ホストがコード {code} でセッションを拒否しました: {reason}',
  ],
  noDevice: ['the host has no device of that name', 'その名前の装置はホストにありません'],
  variedOff: [
    'the device is varied off; vary it on at the host',
    '装置がオフに構成変更されています。ホストでオンに構成変更してください',
  ],
  deviceInUse: [
    'the device is in use by another session; end that one, or choose another name',
    '装置はほかのセッションが使用中です。そちらを終了するか、別の名前を選んでください',
  ],
  deviceType: [
    'the device is not a printer of this type; change ?model= or choose another name',
    '装置がこのタイプのプリンターではありません。?model= を変えるか、別の名前を選んでください',
  ],
  notAuthorised: ['we are not authorised to use the device', '装置を使う権限がありません'],
  notCreated: [
    'the host could not create the device; it may not support this ?model=, so try 3812 or *IBMPAGES',
    'ホストが装置を作成できませんでした。この ?model= に対応していない可能性があります。3812 か *IBMPAGES を試してください',
  ],
  notChanged: [
    'the host could not change the device to match; choose another name, or delete the device at the host',
    'ホストが装置の定義を変更できませんでした。別の名前を選ぶか、ホストで装置を削除してください',
  ],
  noMessageQueue: [
    'the message queue does not exist; name another with ?IBMMSGQNAME= and IBMMSGQLIB=',
    'メッセージ待ち行列がありません。?IBMMSGQNAME= と IBMMSGQLIB= で別のものを指定してください',
  ],
  noAutoConfig: [
    'the host does not create devices by itself (QAUTOVRT); have the device made there',
    'ホストが装置を自動構成しない設定です（QAUTOVRT）。ホストで装置を作成してください',
  ],
  seeMessages: ["the host's operator messages may say why", 'ホストのオペレーターメッセージを確認してください'],
  noPrinterSession: ['the host did not start a printer session', 'ホストがプリンターセッションを開始しませんでした'],
  anotherName: ['the host asked for another name: {reason}', 'ホストが別の装置名を要求しました: {reason}'],
  not5250: [
    'the host sent something that is not a 5250 record; is it an IBM i?',
    'ホストから 5250 のレコードではないデータが届きました。接続先が IBM i か確認してください',
  ],
  recordLength: [
    'the host sent a record of {length} bytes that says it has {stated}',
    'ホストから、長さの指定が {stated} バイトなのに {length} バイトのレコードが届きました',
  ],
  shortStartUp: ['the host sent a start-up record that is too short', 'ホストから届いた開始レコードが短すぎます'],
  badHeader: [
    'the host sent a record whose header does not fit it',
    'ホストから、ヘッダーの合わないレコードが届きました',
  ],
  operation: [
    'the host sent operation {operation}, which is not for a printer',
    'ホストから、プリンター向けではない操作（{operation}）が届きました',
  ],
});
