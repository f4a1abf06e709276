// One page of a job or a form, with paging and zoom.
import type { CSSProperties, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Area, PageView } from '../answers';
import { useShared } from './context';
import { Button, NumberField } from './controls';
import { type Loaded, type LoadOptions, useLoad } from './hooks';
import type { Label } from './words';

/** Loads a page and decodes its images, so that the sheet never blinks. */
export function usePageView<View extends PageView | undefined>(
  options: LoadOptions,
  load: () => Promise<View>,
): Loaded<View> {
  return useLoad({ ...options, isQuiet: true }, async () => {
    const view = await load();
    await Promise.allSettled(view?.layers.map((src) => Object.assign(new Image(), { src }).decode()) ?? []);
    return view;
  });
}

/** The style that lays an element over an area of the sheet. */
function placed({ x, y, width, height }: Area, { widthMm, heightMm }: PageView): CSSProperties {
  const across = (mm: number): string => `${(100 * mm) / widthMm}%`;
  const down = (mm: number): string => `${(100 * mm) / heightMm}%`;
  return { left: across(x), top: down(y), width: across(width), height: down(height) };
}

export type TurnTo = (page: number) => void;

/** Names some pages, and turns to the first of them. */
export function PageLink({ first, count = 1, turnTo }: { first: number; count?: number; turnTo: TurnTo }): VNode {
  const pages = count === 1 ? String(first) : `${first}–${first + count - 1}`;
  return (
    <button class="link" onClick={() => turnTo(first)}>
      {useShared().word('pageNumbers', { pages })}
    </button>
  );
}

interface Paging {
  count: number;
  page: number;
  /** The pages on which a search found its words, in order. */
  hits?: number[];
  turnTo: TurnTo;
}

function Pager({ count, page, hits = [], turnTo }: Paging): VNode {
  const { word, named } = useShared();
  const previousHit = hits.findLast((hit) => hit < page);
  const nextHit = hits.find((hit) => hit > page);
  const button = (sign: string, label: Label, target?: number | false): VNode => (
    <button {...named(label)} aria-disabled={!target || undefined} onClick={() => target && turnTo(target)}>
      {sign}
    </button>
  );
  return (
    <div class="pages">
      {button('‹', 'previousPage', page - 1)}
      <NumberField aria-label={word('page')} min={1} max={count} value={page} onValue={turnTo} />
      <span>{`/ ${count.toLocaleString()}`}</span>
      {button('›', 'nextPage', page < count && page + 1)}
      <span class="hits" hidden={hits.length === 0}>
        {button('▲', 'previousHit', previousHit)}
        {button('▼', 'nextHit', nextHit)}
        <span>{word('hitPages', { count: hits.length })}</span>
      </span>
    </div>
  );
}

export type Point = Pick<Area, 'x' | 'y'>;

interface SheetProps {
  /** Moves the lowest layer. */
  transform?: string;
  /** A rectangle that is being dragged. */
  outline?: Area;
  onKey?(event: KeyboardEvent): void;
  onDrag?(from: Point, to: Point): void;
  onDragEnd?(isCancelled: boolean): void;
}

function Sheet({ view, transform, outline, onKey, onDrag, onDragEnd }: SheetProps & { view: PageView }): VNode {
  const alt = useShared().word('pageImage');
  const sheet = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    sheet.current?.querySelector('mark')?.scrollIntoView({ block: 'center', inline: 'nearest' });
  }, [view]);

  const start = useRef<Point | undefined>(undefined);
  function drag({ type, button, pointerId, clientX, clientY }: PointerEvent): void {
    if (!onDrag || !sheet.current) return;
    const { left, top, width } = sheet.current.getBoundingClientRect();
    const point = { x: ((clientX - left) * view.widthMm) / width, y: ((clientY - top) * view.widthMm) / width };
    if (type === 'pointerdown' && button === 0) {
      sheet.current.setPointerCapture(pointerId);
      start.current = point;
    }
    if (start.current) onDrag(start.current, point);
  }
  function end({ type }: PointerEvent): void {
    if (start.current) onDragEnd?.(type !== 'pointerup');
    start.current = undefined;
  }

  const pointer = { onPointerDown: drag, onPointerMove: drag, onPointerUp: end, onLostPointerCapture: end };
  const style = { aspectRatio: String(view.widthMm / view.heightMm) };
  return (
    <div class="sheet" ref={sheet} style={style} tabIndex={onKey && 0} onKeyDown={onKey} {...pointer}>
      {view.layers.map((src, index) => (
        <img src={src} alt={alt} draggable={false} style={index === 0 ? { transform } : {}} />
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
      {outline && <div class="field-box drawing" style={placed(outline, view)} />}
    </div>
  );
}

interface Props extends Loaded<PageView | undefined>, SheetProps {
  /** A line of text to show in place of any page. */
  instead?: string;
  paging?: Paging;
}

export function Viewer({ value, error, isBusy, instead, paging, ...sheet }: Props): VNode {
  const { word, reasonOf } = useShared();
  const [isZoomed, setZoomed] = useState(false);
  const hasPages = instead === undefined;
  const text = instead ?? (error && !isBusy ? word('noPreview', { reason: reasonOf(error) }) : '');
  return (
    <div class="viewer" aria-busy={isBusy || undefined}>
      <div class="pager">
        {hasPages && paging && <Pager {...paging} />}
        {hasPages && (
          <Button label={isZoomed ? 'zoomOut' : 'zoomIn'} class="zoom" onPress={() => setZoomed(!isZoomed)} />
        )}
      </div>
      <div class={isZoomed ? 'stage zoomed' : 'stage'}>
        {value && hasPages && !error ? <Sheet {...sheet} view={value} /> : <p class="empty">{text}</p>}
      </div>
    </div>
  );
}
