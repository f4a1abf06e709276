// T.51's characters, as glibc's iconv gives them for ISO 6937 and T.61. A space stands for a code that it lacks.
const A0_TO_BF = '\u00a0¡¢£$¥#§¤‘“«←↑→↓°±²³×µ¶·÷’”»¼½¾¿';
const D0_TO_FF = '—¹®©™♪¬¦    ⅛⅜⅝⅞ΩÆÐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ\u00ad';

/** An accent comes before its letter. These are the letters that each may take, and the accent alone, before a space. */
const ACCENTED: Record<number, string | undefined> = {
  0xc1: 'ÀÈÌÒÙàèìòù',
  0xc2: '´ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź',
  0xc3: 'ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ',
  0xc4: 'ÃĨÑÕŨãĩñõũ',
  0xc5: '¯ĀĒĪŌŪāēīōū',
  0xc6: '˘ĂĞŬăğŭ',
  0xc7: '˙ĊĖĠİŻċėġż',
  0xc8: '¨ÄËÏÖÜŸäëïöüÿ',
  0xca: '˚ÅŮåů',
  0xcb: '¸ÇĢĶĻŅŖŞŢçģķļņŗşţ',
  0xcd: '˝ŐŰőű',
  0xce: '˛ĄĘĮŲąęįų',
  0xcf: 'ˇČĎĚĽŇŘŠŤŽčďěľňřšťž',
};

/** The character of one byte, or of an accent and its letter, given as Latin-1 text. */
export function t51Character(code: string): string | undefined {
  const first = code.charCodeAt(0);
  if (code.length === 2) return [...(ACCENTED[first] ?? '')].find((letter) => letter.normalize('NFKD')[0] === code[1]);
  if (first >= 0x20 && first < 0x7f) return code;
  const character = first < 0xd0 ? A0_TO_BF[first - 0xa0] : D0_TO_FF[first - 0xd0];
  return character === ' ' ? undefined : character;
}
