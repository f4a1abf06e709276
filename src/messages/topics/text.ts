// Encodings, characters, line ends and host records.
import { topic } from '../topic';

export const TEXT = topic({
  ambiguous: [
    'the text is valid both as Shift_JIS and as UTF-8, and was read as Shift_JIS; to settle it, use --encoding utf-8',
    'Shift_JIS としても UTF-8 としても読めるため、Shift_JIS として読みました。UTF-8 であれば --encoding utf-8 を指定してください',
  ],
  looksLike: [
    'the job was read as Shift_JIS, but looks like {likely}; {remedy}',
    'Shift_JIS として読みましたが、{likely} のようです。{remedy}',
  ],
  bareUtf16: ['UTF-16 with no byte-order mark', 'BOM のない UTF-16'],
  ebcdic: ['host EBCDIC', 'ホストの EBCDIC'],
  useEbcdic: [
    'use --encoding ibm930, ibm939, ibm1390 or ibm1399',
    '--encoding に ibm930、ibm939、ibm1390、ibm1399 のいずれかを指定してください',
  ],
  byteOrderMark: [
    'the job begins with the byte-order mark of {encoding}',
    'ジョブが {encoding} の BOM で始まっています',
  ],
  tryEncoding: ['try --encoding {encoding}', '--encoding {encoding} を試してください'],
  littleSense: ['the job makes little sense as {encoding}', '{encoding} としてはほとんど意味をなしません'],
  ifMany: ['if there are many, check --encoding', '多数ある場合は --encoding を確認してください'],
  asSpace: ['{problem}, and prints as a space', '{problem}。空白として印字しました'],
  asBox: ['{problem}, and prints as a box', '{problem}。□ として印字しました'],
  asOther: ['{problem}, and prints as {character}', '{problem}。{character} として印字しました'],
  badPair: [
    'the two-byte code {code} is not a Shift_JIS character',
    '2 バイトコード {code} は Shift_JIS の文字ではありません',
  ],
  halfPair: [
    'a two-byte character is cut off after its first byte ({byte})',
    '2 バイト文字が 1 バイト目（{byte}）で切れています',
  ],
  badByte: ['the byte {byte} is not a Shift_JIS character', 'バイト {byte} は Shift_JIS の文字ではありません'],
  badUtf8: [
    'the byte {byte} is not UTF-8, and prints as a box; check --encoding',
    'バイト {byte} は UTF-8 として正しくないため、□ として印字しました。--encoding を確認してください',
  ],
  cutInCharacter: [
    'the data is cut off inside a character of {encoding}',
    'データが {encoding} の文字の途中で終わっています',
  ],
  notCharacter: ['{bytes} is not a character of {encoding}', '{bytes} は {encoding} の文字ではありません'],
  endMark: [
    'the byte 1A stands between characters, where a conversion may have lost one',
    '文字の間にバイト 1A があります。コード変換で文字が失われた可能性があります',
  ],
  notInUserFont: [
    'the user-defined character {code} is not in --user-font',
    '外字 {code} が --user-font のフォントにありません',
  ],
  needsUserFont: [
    'the user-defined character {code} needs --user-font',
    '外字 {code} には --user-font の指定が必要です',
  ],
  noGlyph: ['the character {code} has no glyph', '文字 {code} の字形がありません'],
  trueTypeFont: ['a TrueType font', 'TrueType フォント'],
  userMap: ['a map of user-defined characters', '外字の対応表'],
  namedBySetting: ['a setting names it', '設定で指定されたファイル'],
  userMapLine: [
    'line {line} should be a code from F040 to F9FC and its text, such as "F040 U+20BB7"',
    '{line} 行目には、「F040 U+20BB7」のように F040～F9FC のコードと文字を書いてください',
  ],
  noLineEnds: [
    'the job has no line ends; if it is made of fixed-length records, use --record-length',
    'ジョブに改行がありません。固定長レコードであれば --record-length を指定してください',
  ],
  looksLikeAsa: [
    'the lines begin as if with ASA carriage control, which was printed as text; if that is what it is, use --asa',
    '各行が ASA 紙送り制御文字のような文字で始まっていますが、そのまま印字しました。制御文字であれば --asa を指定してください',
  ],
  looksLikePrtctl: [
    'the lines begin as if with *PRTCTL carriage control, which was printed as text; if that is what it is, use --carriage prtctl',
    '各行が *PRTCTL の紙送り制御のような数字で始まっていますが、そのまま印字しました。制御であれば --carriage prtctl を指定してください',
  ],
  assumesAsa: [
    'the first character of each line is ASA carriage control; --carriage none prints it',
    '各行の最初の文字を ASA 紙送り制御文字として読みました。文字として印字するには --carriage none を指定してください',
  ],
  assumesPrtctl: [
    'the first four characters of each line are *PRTCTL carriage control: a line to skip to, and lines to space; --carriage none prints them',
    '各行の最初の 4 文字を *PRTCTL の紙送り制御（スキップ先の行と改行数）として読みました。文字として印字するには --carriage none を指定してください',
  ],
  unknownPrtctl: [
    'a line begins with "{control}", which is not *PRTCTL carriage control and was left out; check --carriage',
    '行頭の「{control}」は *PRTCTL の紙送り制御ではありませんが、印字しませんでした。--carriage を確認してください',
  ],
  carriageAtOdds: [
    '--carriage {carriage} does not go with --asa or --machine-control: give one of them',
    '--carriage {carriage} と、--asa または --machine-control は同時に指定できません',
  ],
  linePastEnd: [
    "a skip to line {line} is past the page's end",
    'スキップ先の {line} 行目は、ページの終わりを越えています',
  ],
  overprintAfterCr: [
    'different text is printed over a line after CR; if CR should end lines, use --newline cr',
    'CR のあと、同じ行に別の文字が重ね打ちされています。CR が改行であれば --newline cr を指定してください',
  ],
  bareLineFeeds: [
    'some lines end in LF alone, though the job holds CR; if they step to the right, use --newline return',
    'CR を含むジョブですが、LF だけで終わる行があります。行が右へずれていく場合は --newline return を指定してください',
  ],
  utf16Records: [
    'the job is in UTF-16, which {flag} cannot cut into records',
    'UTF-16 のジョブは、{flag} でレコードに分けられません',
  ],
  unknownAsa: [
    'a line begins with {character}, which --asa does not know; it is single spaced',
    '行頭の {character} は --asa の制御文字ではありません。1 行送りとして扱いました',
  ],
  beyondAscii: ['a character beyond ASCII', 'ASCII 以外の文字'],
  shortRecord: [
    'the last record has {filled} of {length} bytes',
    '最後のレコードが {length} バイト中 {filled} バイトしかありません',
  ],
  twoRecordKinds: [
    'records are of one length or of many: give --record-length or --records',
    '--record-length と --records は同時に指定できません',
  ],
  twoControlKinds: [
    'a job has one kind of carriage control: give --asa or --machine-control',
    '--asa と --machine-control は同時に指定できません',
  ],
  looksLikeRdw: ["the job is made of a host's variable-length records", 'ジョブはホストの可変長レコードでできています'],
  looksLikeMachine: ['each record begins with machine carriage control', '各レコードが機械制御文字で始まっています'],
  unknownMachine: [
    'a record begins with byte {byte}, which --machine-control does not know; it is single spaced',
    'レコード先頭のバイト {byte} は --machine-control の制御文字ではありません。1 行送りとして扱いました',
  ],
  unknownChannel: [
    "a skip to channel {channel} is single spaced; give the channel's line with --channels {channel}=LINE",
    'チャネル {channel} へのスキップを 1 行送りとして扱いました。--channels {channel}=行番号 で行を指定してください',
  ],
  channelPastEnd: [
    "channel {channel} is at line {line}, past the page's end",
    'チャネル {channel} の {line} 行目は、ページの終わりを越えています',
  ],
  cutInRecord: [
    'the data is cut off inside a record (--records rdw)',
    'データがレコードの途中で終わっています（--records rdw）',
  ],
  cutInBlock: [
    'the data is cut off inside a block of records (--records rdw)',
    'データがブロックの途中で終わっています（--records rdw）',
  ],
  badRecordWord: [
    '{bytes} at byte {offset} is not a record word',
    'バイト位置 {offset} の {bytes} はレコード記述語ではありません',
  ],
});
