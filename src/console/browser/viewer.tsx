// One page of a job or a form, with paging and zoom.
import type { ComponentChildren, CSSProperties, HTMLAttributes, VNode } from 'preact';
import { type Inputs, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Area, PageView } from '../answers';
import { useShared } from './context';
import { named, NumberField } from './controls';
import { type Load, type Loaded, useLoad } from './hooks';
import type { Label } from './words';

/** Loads a page and decodes its images, so that the sheet never blinks. */
export function usePageView<View extends PageView>(
  load: Load<View | undefined>,
  inputs: Inputs,
  delayMs = 0,
): Loaded<View | undefined> {
  async function decoded(view: View | undefined): Promise<View | undefined> {
    await Promise.allSettled(view?.layers.map((src) => Object.assign(new Image(), { src }).decode()) ?? []);
    return view;
  }
  return useLoad(load && (() => load().then(decoded)), inputs, { delayMs, isQuiet: true });
}

/** The style that lays an element over an area of the sheet. */
export function placed({ x, y, width, height }: Area, { widthMm, heightMm }: PageView): CSSProperties {
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  return {
    left: percent(x, widthMm),
    top: percent(y, heightMm),
    width: percent(width, widthMm),
    height: percent(height, heightMm),
  };
}

interface Paging {
  count: number;
  page: number;
  /** The pages on which a search found its words, in order. */
  hits?: number[];
  turnTo(page: number): void;
}

function Pager({ count, page, hits = [], turnTo }: Paging): VNode {
  const { word } = useShared();
  const existing = (other: number): number | undefined => (other >= 1 && other <= count ? other : undefined);
  const button = (sign: string, label: Label, target?: number): VNode => (
    <button {...named(word(label))} aria-disabled={target ? undefined : true} onClick={() => target && turnTo(target)}>
      {sign}
    </button>
  );
  function takeTyped(field: HTMLInputElement): void {
    field.valueAsNumber = existing(Math.round(field.valueAsNumber)) ?? page;
    turnTo(field.valueAsNumber);
  }
  return (
    <div class="pages">
      {button('‹', 'previousPage', existing(page - 1))}
      <NumberField
        value={page}
        min={1}
        max={count}
        aria-label={word('page')}
        onChange={(event) => takeTyped(event.currentTarget)}
      />
      <span>/ {count.toLocaleString()}</span>
      {button('›', 'nextPage', existing(page + 1))}
      <span class="hits" hidden={hits.length === 0}>
        {button(
          '▲',
          'previousHit',
          hits.findLast((hit) => hit < page),
        )}
        {button(
          '▼',
          'nextHit',
          hits.find((hit) => hit > page),
        )}
        <span>{word('hitPages', { count: hits.length })}</span>
      </span>
    </div>
  );
}

interface Props extends Loaded<PageView | undefined> {
  /** A line of text to show in place of any page. */
  instead?: string;
  paging?: Paging;
  /** Handlers for the pointer and the keyboard. */
  sheet?: HTMLAttributes<HTMLDivElement>;
  /** Moves the lowest layer. */
  transform?: string;
  /** Laid over the sheet. */
  children?: ComponentChildren;
}

export function Viewer({ value: view, error, isBusy, instead, paging, sheet, transform, children }: Props): VNode {
  const { word, reasonOf } = useShared();
  const [isZoomed, setZoomed] = useState(false);
  const stage = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => stage.current?.querySelector('mark')?.scrollIntoView({ block: 'center', inline: 'nearest' }),
    [view],
  );
  const hasPages = instead === undefined;
  const text = instead ?? (error && !isBusy ? word('noPreview', { reason: reasonOf(error) }) : '');

  return (
    <div class="viewer" aria-busy={isBusy || undefined}>
      <div class="pager">
        {hasPages && paging && <Pager {...paging} />}
        <button class="zoom" hidden={!hasPages} onClick={() => setZoomed(!isZoomed)}>
          {word(isZoomed ? 'zoomOut' : 'zoomIn')}
        </button>
      </div>
      <div class={isZoomed ? 'stage zoomed' : 'stage'} ref={stage}>
        {view && hasPages && !error ? (
          <div {...sheet} class="sheet" style={{ aspectRatio: String(view.widthMm / view.heightMm) }}>
            {view.layers.map((src, index) => (
              <img
                src={src}
                alt={word('pageImage')}
                draggable={false}
                style={index === 0 ? { transform } : undefined}
              />
            ))}
            {view.highlights?.map((area) =>
              area.label ? (
                <div class="field-box" style={placed(area, view)}>
                  <span>{area.label}</span>
                </div>
              ) : (
                <mark style={placed(area, view)} />
              ),
            )}
            {children}
          </div>
        ) : (
          <p class="empty">{text}</p>
        )}
      </div>
    </div>
  );
}
