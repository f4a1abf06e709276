import { word } from './words.js';

const TOAST_MS = 6000;
let toastTimer;

export const byId = (id) => document.getElementById(id);

/** Makes an element, such as `p.hint`. Children that are strings become text, never markup. */
export function element(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = Object.assign(document.createElement(tag), properties);
  node.classList.add(...classes);
  fill(node, ...children);
  return node;
}

/** Replaces a node's children. Those that are false or absent are left out. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter((child) => child || child === 0));
}

/** Replaces the [value, label] choices of a list, and keeps the one that was chosen. */
export function setOptions(select, options) {
  const value = select.selectedOptions[0]?.value;
  fill(
    select,
    options.map(([option, label]) => element('option', { value: option }, label)),
  );
  if (options.some(([option]) => option === value)) select.value = value;
}

export function toast(message, isError = false) {
  const node = Object.assign(byId('toast'), { textContent: message, hidden: false });
  node.classList.toggle('error', isError);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (node.hidden = true), TOAST_MS);
}

/** Wraps a handler so that its failure is shown. A button is off while its work runs, so that none is done twice. */
export function action(work) {
  return async (event) => {
    const button = event?.currentTarget instanceof HTMLButtonElement ? event.currentTarget : undefined;
    if (button?.ariaDisabled) return;
    if (button) button.ariaDisabled = 'true';
    try {
      await work(event);
    } catch (error) {
      toast(word('failed', { reason: error.message }), true);
    } finally {
      if (button) button.ariaDisabled = null;
    }
  };
}

/** Runs `work` one call at a time. Of the calls made meanwhile, only the last is run. */
export function latestOnly(work) {
  let next;
  let running = false;
  return async (...args) => {
    next = args;
    if (running) return;
    running = true;
    while (next) {
      const current = next;
      next = undefined;
      await action(() => work(...current, () => next !== undefined))();
    }
    running = false;
  };
}

export function onFileChosen(input, take) {
  input.onchange = action(() => {
    const [file] = input.files;
    // So that the same file, once changed, can be chosen again.
    input.value = '';
    return file && take(file);
  });
}

export function saveFile(blob, name) {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
