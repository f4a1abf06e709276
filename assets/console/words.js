let words = {};

export const language = () => document.documentElement.lang;

/** The text for a key such as `jobs.none`, with each {name} in it filled in. */
export function word(key, values = {}) {
  const text = key.split('.').reduce((group, name) => group?.[name], words) ?? key;
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]?.toLocaleString(language()));
}

export function timeOf(iso) {
  const style = {
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    hour12: false,
  };
  return new Date(iso).toLocaleString(language() === 'ja' ? 'ja' : 'sv', style);
}

export function preferredLanguage() {
  return localStorage.getItem('language') ?? (navigator.language.startsWith('ja') ? 'ja' : 'en');
}

export async function setLanguage(code) {
  words = await (await fetch(`words.${code}.json`)).json();
  document.documentElement.lang = code;
  for (const node of document.querySelectorAll('[data-word]')) node.textContent = word(node.dataset.word);
  for (const node of document.querySelectorAll('[data-label]')) {
    node.ariaLabel = node.title = node.placeholder = word(node.dataset.label);
  }
}
