import type { RenderableProps, VNode } from 'preact';
import { fetched } from './api';
import { useShared } from './context';

export async function saveFile(response: Response, name: string): Promise<void> {
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function nameIn({ headers }: Response): string {
  const disposition = headers.get('Content-Disposition') ?? '';
  const encoded = /filename\*=UTF-8''(.*)/.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^"]*)/.exec(disposition)?.[1] ?? '');
}

/** A link that fetches its file itself, so that it can show a refusal, or that the file is only a copy. */
export function Download({
  children,
  ...rest
}: RenderableProps<{ href: string; class?: string; title?: string }>): VNode {
  const { word, toast, showError } = useShared();
  async function download(): Promise<void> {
    const response = await fetched(rest.href);
    if (response.headers.has('Pagesprint-Notice')) toast(word('documents.isCopy'));
    await saveFile(response, nameIn(response));
  }
  function onClick(event: MouseEvent): void {
    event.preventDefault();
    download().catch(showError);
  }
  return (
    <a {...rest} download="" onClick={onClick}>
      {children}
    </a>
  );
}
