import type { SettingInfo } from '../answers.js';
import { word, wordIfAny } from './words.js';

export const labelOf = ({ name, flag }: SettingInfo): string => wordIfAny(`setting.${name}`) ?? flag;

/** A choice as the config file spells it, with its meaning where that is not plain. */
export function choiceLabel(choice: string): string {
  const meaning = wordIfAny(`choice.${choice}`);
  return meaning && meaning !== choice ? `${meaning} (${choice})` : choice;
}

export function valueOf({ value, control }: SettingInfo): string {
  if (typeof value === 'boolean') return word(value ? 'on' : 'off');
  if (control === 'choice') return choiceLabel(String(value));
  return [value].flat().join(', ') || '—';
}
