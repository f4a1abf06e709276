// Buttons, fields and dialogs that several pages use.
import type { ComponentChildren, ComponentProps, RenderableProps, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useShared } from './context';
import type { Label } from './words';

/** The attributes that name a control with no text of its own. */
export const named = (text: string): { title: string; 'aria-label': string } => ({ title: text, 'aria-label': text });

/** It is off while its work runs, so that nothing is done twice, and it shows a failure. */
export function Button(props: { label: Label; class?: string; disabled?: boolean; onPress(): unknown }): VNode {
  const { word, showError } = useShared();
  const [isBusy, setBusy] = useState(false);
  async function press(): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    try {
      await props.onPress();
    } catch (error) {
      showError(error);
    }
    setBusy(false);
  }
  // While it is busy, `disabled` would take the focus away.
  return (
    <button
      type="button"
      class={props.class}
      disabled={props.disabled}
      aria-disabled={isBusy || undefined}
      onClick={press}
    >
      {word(props.label)}
    </button>
  );
}

/** A row of buttons. When the one with the focus goes away, the first takes it. */
export function Actions({ id, children }: RenderableProps<{ id?: string }>): VNode {
  const row = useRef<HTMLDivElement>(null);
  const hadFocus = row.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body)
      row.current?.querySelector<HTMLElement>('a, button')?.focus();
  });
  return (
    <div id={id} class="actions" ref={row}>
      {children}
    </div>
  );
}

export function Labelled({ label, children, ...rest }: RenderableProps<{ label: Label; class?: string }>): VNode {
  return (
    <label class={rest.class}>
      <span>{useShared().word(label)}</span>
      {children}
    </label>
  );
}

export function Checkbox(props: { label: Label; checked: boolean; onChange(checked: boolean): void }): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span>{useShared().word(props.label)}</span>
    </label>
  );
}

export type Choice = [value: string, label: string];
type SelectProps = Pick<ComponentProps<'select'>, 'id' | 'title' | 'aria-label' | 'hidden'> & {
  value: string;
  onChange(value: string): void;
};

export function Select({ choices, onChange, ...rest }: SelectProps & { choices: Choice[] }): VNode {
  return (
    <select {...rest} onInput={(event) => onChange(event.currentTarget.value)}>
      {choices.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** `blank` names a first choice, whose value is empty. */
export function QueueSelect({ blank, ...rest }: SelectProps & { blank?: Label }): VNode {
  const { word, queues } = useShared();
  const choices = queues.map(({ name }): Choice => [name, name]);
  return <Select {...rest} choices={blank ? [['', word(blank)], ...choices] : choices} />;
}

type NumberProps = Pick<ComponentProps<'input'>, 'id' | 'min' | 'max' | 'step' | 'aria-label' | 'onInput' | 'onChange'>;

/** Text that is being typed, such as "1.0" or none, stays until the value changes or the focus leaves. */
export function NumberField({ value, ...rest }: NumberProps & { value: number }): VNode {
  const field = useRef<HTMLInputElement>(null);
  function show(): void {
    if (field.current && field.current.valueAsNumber !== value) field.current.valueAsNumber = value;
  }
  useLayoutEffect(show, [value]);
  return <input {...rest} ref={field} type="number" onBlur={show} />;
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

interface DialogProps {
  id: string;
  title: Label;
  /** Gets the value of the button that closed it, if any. */
  onClose(value: string): void;
  children: ComponentChildren;
}

/** A modal dialog, which opens when it is mounted. */
export function Dialog({ id, title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      id={id}
      class="card"
      ref={dialog}
      aria-labelledby={`${id}-title`}
      onClose={(event) => onClose(event.currentTarget.returnValue)}
    >
      <form class="panel" method="dialog">
        <h2 id={`${id}-title`}>{useShared().word(title)}</h2>
        {children}
      </form>
    </dialog>
  );
}
