// The config file, the help of a queue's and the service's settings, and what is checked before the service starts.
import { topic } from '../topic';

export const CONFIG = topic({
  folderHelp: ['the folder to watch', '監視するフォルダー'],
  outHelp: ['the folder for PDFs', 'PDF を保存するフォルダー'],
  printerHelp: [
    'print on ipp://, ipps://, socket:// or lp:QUEUE',
    '印刷先。ipp://、ipps://、socket://、lp:QUEUE のいずれか',
  ],
  rawHelp: ['take raw jobs on this port, usually 9100', 'RAW のジョブを受け付けるポート（通常は 9100）'],
  sessionHelp: [
    "be a host's printer: tn5250://HOST/DEVICE or tn3270://HOST/LU",
    'ホストのプリンターとして接続します。tn5250://HOST/DEVICE または tn3270://HOST/LU',
  ],
  copiesHelp: ['copies to print', '印刷する部数'],
  duplexHelp: [
    'off, long-edge or short-edge, where the job does not say',
    'ジョブに指定がないときの両面印刷。off、long-edge、short-edge のいずれか',
  ],
  holdOverHelp: [
    'keep a job of more pages from the printer until it is released',
    'このページ数を超えるジョブは、保留を解除するまで印刷しません',
  ],
  keepStateHelp: [
    'start each job with the printer memory that the job before left',
    '前のジョブが残したプリンターの状態で、次のジョブを始めます',
  ],
  settleHelp: [
    'how long a file must stay unchanged before it is taken',
    'ファイルを取り込む前に、変更がないことを確かめる時間',
  ],
  stateHelp: [
    "the service's own folder (default .pagesprint, beside the config file or else in --out)",
    'サービスの状態フォルダー（既定値は、設定ファイルの隣か --out の中の .pagesprint）',
  ],
  lpdHelp: ['take LPD jobs on this port, usually 515', 'LPD のジョブを受け付けるポート（通常は 515）'],
  webHelp: ['serve the console and /health on this port', 'コンソールと /health を公開するポート'],
  bindHelp: ['the address to listen on', '待ち受けるアドレス'],
  webBindHelp: ["the console's address, if it differs from --bind", 'コンソールのアドレス（--bind と異なる場合）'],
  tokenHelp: [
    "the console's password, needed off loopback; PAGESPRINT_TOKEN also gives it",
    'コンソールのパスワード。ループバック以外では必須です。PAGESPRINT_TOKEN でも指定できます',
  ],
  allowHelp: [
    'the senders that may use LPD and raw ports, needed off loopback',
    'LPD と RAW のポートを使える送信元。ループバック以外では必須です',
  ],
  retentionDaysHelp: [
    'forget finished jobs and their original bytes after this time (default never)',
    '終了したジョブと元のデータを、この日数の後に削除します（既定では削除しません）',
  ],
  maxJobBytesHelp: ['limit: bytes of a job', '上限: 1 ジョブのバイト数'],
  maxConnectionsHelp: ['limit: connections at once on each port', '上限: ポートごとの同時接続数'],
  idleTimeoutHelp: [
    'limit: silence on a connection, which ends a raw job',
    '上限: 接続が無通信でいられる時間。RAW のジョブはこの時間で終了します',
  ],
  firstFileTimeoutHelp: [
    "limit: an LPD sender's silence before its first file",
    '上限: LPD の送信元が、最初のファイルの前に無通信でいられる時間',
  ],
  jobTimeoutHelp: ['limit: time that rendering may go without progress', '上限: 変換が進まないまま待つ時間'],
  jobMemoryMbHelp: ['limit: memory for rendering a job, in MB', '上限: 1 ジョブの変換に使うメモリー（MB）'],
  printerTimeoutHelp: ['limit: time that a printer may stay silent', '上限: プリンターの応答を待つ時間'],
  noKeepState: [
    'start each job with a reset printer, not as the job before left it',
    '前のジョブが残した状態を引き継がず、プリンターを初期化してから各ジョブを始めます',
  ],
  forService: [
    'take queues and settings from a config file; flags override them',
    '設定ファイルからキューと設定を読み込みます。フラグの指定が優先されます',
  ],
  forJob: [
    'take the settings from a config file; flags override them',
    '設定ファイルから設定を読み込みます。フラグの指定が優先されます',
  ],
  ofQueue: ["with --config, take this queue's settings", '--config の中の、このキューの設定を使います'],

  queueNeedsConfig: ['--queue needs --config', '--queue には --config が必要です'],
  noQueue: ['{file} has no queue named {queue}', '{file} に {queue} というキューはありません'],
  theFile: ['the file', 'ファイル全体'],
  noConfigFile: [
    'the service was started without a config file (--config)',
    'サービスは設定ファイル（--config）なしで起動されています',
  ],
  stateFixed: [
    'the state folder cannot change while the service runs on {folder}',
    '{folder} でサービスが動いている間は、状態フォルダーを変更できません',
  ],
  notObject: ['{name} must be an object in {braces}', '{name} は {braces} で囲んだオブジェクトにしてください'],
  control: ['{name} holds a control character', '{name} に制御文字が含まれています'],
  topLevel: ['{name} belongs at the top level, not in a queue', '{name} はキューの中ではなく、最上位に書いてください'],
  unknownKey: ['{name} is not a known key', '{name} というキーはありません'],
  twice: ['{name} is given twice', '{name} が 2 回指定されています'],
  newerVersion: [
    'version {version} needs a newer pagesprint; this one reads version {known}',
    'バージョン {version} を読むには、新しい pagesprint が必要です。この pagesprint が読めるのはバージョン {known} です',
  ],
  queueName: [
    "{name}: a queue's name must be 1 to 40 letters, digits, _, - or .",
    '{name}: キューの名前は、英数字と _ - . の 1～40 文字にしてください',
  ],
  queueCase: [
    '{name} differs from queues.{other} only in case',
    '{name} と queues.{other} は、大文字と小文字の違いしかありません',
  ],
  notFolder: ['{path} is not a folder', '{path} はフォルダーではありません'],
  sharedFolder: [
    'the watched folder {folder} cannot also be {use}',
    '監視フォルダー {folder} は、{use}と同じにはできません',
  ],
  outputFolder: ['the output folder', '出力フォルダー'],
  library: ['the overlay library', 'フォームのライブラリー'],
  stateFolder: ['the state folder', '状態フォルダー'],
  folderOf: ['the folder of --{flag}', '--{flag} のフォルダー'],
  watchedBy: ['watched by queue {queue}', 'キュー {queue} の監視フォルダー'],
  noInput: [
    'give a folder to watch, or --lpd or --raw, or --session',
    '監視フォルダーか、--lpd、--raw、--session のいずれかを指定してください',
  ],
  needsAllow: [
    'listening on {address} needs a list of senders (--allow); 0.0.0.0/0 allows all',
    '{address} で待ち受けるには、送信元のリスト（--allow）が必要です。0.0.0.0/0 はすべてを許可します',
  ],
  needsToken: [
    'the console needs a token (--token or PAGESPRINT_TOKEN) to listen on {address}',
    'コンソールを {address} で公開するには、トークン（--token または PAGESPRINT_TOKEN）が必要です',
  ],
  noOutput: [
    'queue {queue} has no output: give --out or --printer',
    'キュー {queue} に出力先がありません。--out か --printer を指定してください',
  ],
  missingFile: ['queue {queue} names {file}, which is not there', 'キュー {queue} に指定された {file} がありません'],
  cannotUseFolder: ['cannot use the folder {folder}: {cause}', 'フォルダー {folder} を使えません: {cause}'],
  sameSession: [
    'queues {first} and {second} have the same session, {address}',
    'キュー {first} と {second} に同じセッション {address} が指定されています',
  ],
});
