// Buttons, fields and dialogs that several pages use.
import type { ComponentProps, RenderableProps, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useShared } from './context';
import type { Label } from './words';

type ButtonProps = { label: Label; class?: string; disabled?: boolean; onPress(): unknown };

/** It is off while its work runs, so that nothing is done twice, and it shows a failure. */
export function Button({ label, onPress, ...rest }: ButtonProps): VNode {
  const { word, showError } = useShared();
  const [isBusy, setBusy] = useState(false);
  async function press(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    try {
      await onPress();
    } catch (error) {
      showError(error);
    }
    setBusy(false);
  }
  // While it is busy, `disabled` would take the focus away.
  return (
    <button {...rest} type="button" aria-disabled={isBusy || undefined} onClick={press}>
      {word(label)}
    </button>
  );
}

export function Link({ label, ...rest }: { label: Label; href: string; class?: string }): VNode {
  return <a {...rest}>{useShared().word(label)}</a>;
}

/** A row of buttons. When the one with the focus goes away, the first takes it. */
export function Actions({ children }: RenderableProps<object>): VNode {
  const row = useRef<HTMLDivElement>(null);
  const hadFocus = row.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const isLost = hadFocus && document.activeElement === document.body;
    if (isLost) row.current?.querySelector<HTMLElement>('a, button')?.focus();
  });
  return (
    <div class="actions" ref={row}>
      {children}
    </div>
  );
}

/** Puts a label, if there is one, over a control. */
export function Labelled({ label, children, ...rest }: RenderableProps<{ label?: Label; class?: string }>): VNode {
  const { word } = useShared();
  if (!label) return <>{children}</>;
  return (
    <label class={rest.class}>
      <span>{word(label)}</span>
      {children}
    </label>
  );
}

type Field<Attributes, Value = string> = Attributes & { label?: Label; onValue(value: Value): void };
type Common = Pick<ComponentProps<'input'>, 'id' | 'title' | 'aria-label' | 'hidden' | 'required' | 'disabled'>;

export function Input({ label, onValue, ...rest }: Field<ComponentProps<'input'>>): VNode {
  return (
    <Labelled label={label}>
      <input spellcheck={false} {...rest} onInput={(event) => onValue(event.currentTarget.value)} />
    </Labelled>
  );
}

type CheckboxProps = Field<Common & { checked: boolean; indeterminate?: boolean }, boolean>;

export function Checkbox({ label, onValue, ...rest }: CheckboxProps): VNode {
  const { word } = useShared();
  const box = <input {...rest} type="checkbox" onChange={(event) => onValue(event.currentTarget.checked)} />;
  if (!label) return box;
  return (
    <label class="check">
      {box}
      <span>{word(label)}</span>
    </label>
  );
}

export type Choice = [value: string, label: string];
type SelectProps = Field<Common & { value: string }>;

export function Select({ label, choices, onValue, ...rest }: SelectProps & { choices: Choice[] }): VNode {
  const options = choices.map(([value, text]) => <option value={value}>{text}</option>);
  return (
    <Labelled label={label}>
      <select {...rest} onInput={(event) => onValue(event.currentTarget.value)}>
        {options}
      </select>
    </Labelled>
  );
}

/** `blank` names a first choice, whose value is empty. */
export function QueueSelect({ blank, ...rest }: SelectProps & { blank?: Label }): VNode {
  const { word, queues } = useShared();
  const choices = queues.map(({ name }): Choice => [name, name]);
  return <Select {...rest} choices={blank ? [['', word(blank)], ...choices] : choices} />;
}

type NumberProps = Field<Common & { value: number; min: number; max?: number; step?: number }, number>;

/**
 * Gives each number that is in range: as it is typed if the field has a `step`, or else a whole one when it is entered.
 * Other text, such as "1.0" or none, stays until the value changes or the focus leaves.
 */
export function NumberField({ label, value, onValue, ...rest }: NumberProps): VNode {
  const field = useRef<HTMLInputElement>(null);
  function show(): void {
    if (field.current && field.current.valueAsNumber !== value) field.current.valueAsNumber = value;
  }
  function take(): void {
    const typed = field.current?.valueAsNumber ?? NaN;
    if (typed >= rest.min && typed <= (rest.max ?? Infinity)) onValue(rest.step ? typed : Math.round(typed));
    else if (!rest.step) show();
  }
  useLayoutEffect(show, [value]);
  const handler = rest.step ? { onInput: take } : { onChange: take };
  return (
    <Labelled label={label}>
      <input {...rest} {...handler} ref={field} type="number" onBlur={show} />
    </Labelled>
  );
}

export function FileField(props: { id: string; label: Label; isSmall?: boolean; onFile(file: File): void }): VNode {
  function take(input: HTMLInputElement): void {
    const file = input.files?.item(0);
    // So that the same file can be chosen again.
    input.value = '';
    if (file) props.onFile(file);
  }
  return (
    <Labelled label={props.label} class={props.isSmall ? 'drop small' : 'drop'}>
      <input id={props.id} type="file" onChange={(event) => take(event.currentTarget)} />
    </Labelled>
  );
}

type DialogProps = RenderableProps<{ id: string; title: Label; onClose(buttonValue: string): void }>;

/** A modal dialog, which opens when it is mounted. */
export function Dialog({ id, title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => onClose(dialog.current?.returnValue ?? '');
  return (
    <dialog id={id} class="card" ref={dialog} aria-labelledby={`${id}-title`} onClose={close}>
      <form class="panel" method="dialog">
        <h2 id={`${id}-title`}>{useShared().word(title)}</h2>
        {children}
      </form>
    </dialog>
  );
}
