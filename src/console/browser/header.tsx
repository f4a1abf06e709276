// The tabs, the health lamp and the banners under them.
import type { VNode } from 'preact';
import type { HealthNews, Right } from '../answers';
import { hashOf, type PageName } from './address';
import { api } from './api';
import { useShared } from './context';
import { Button } from './controls';
import { Account } from './users/account';

const TABS = [
  ['jobs', 'view'],
  ['documents', 'view'],
  ['queues', 'view'],
  ['try', 'operate'],
  ['forms', 'view'],
  ['users', 'configure'],
  ['audit', 'configure'],
] as const satisfies [PageName, Right][];

type Props = { tab?: PageName; health?: HealthNews | 'away'; onSwitchLanguage(): void };

export function Header({ tab, health, onSwitchLanguage }: Props): VNode {
  const { word, translate, may, session } = useShared();
  const news = health === 'away' ? undefined : health;
  const count = news?.queues.reduce((sum, { failed, held }) => sum + failed + held, 0) ?? 0;
  const paused = news?.queues.filter((queue) => queue.paused) ?? [];

  function lamp(): 'away' | 'problem' | 'attention' | 'paused' | 'fine' {
    if (!news) return 'away';
    if (!news.ok) return 'problem';
    if (count > 0) return 'attention';
    return paused.length > 0 ? 'paused' : 'fine';
  }

  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" />
          pagesprint
        </h1>
        <nav>
          {TABS.filter(([, right]) => tab && may(right)).map(([name]) => (
            <a href={hashOf(name)} aria-current={name === tab ? 'page' : undefined}>
              {word(`nav.${name}`)}
            </a>
          ))}
        </nav>
        <span id="health" role="status" class={lamp()}>
          {health && word(`health.${lamp()}`, { count })}
        </span>
        {tab && <Account />}
        <button onClick={onSwitchLanguage}>{word('otherLanguage')}</button>
      </header>
      <ul id="problems" role="alert">
        {news?.problems.map((problem) => (
          <li title={problem}>{translate(problem, news)}</li>
        ))}
        {news?.doubtfulDay && may('configure') && (
          <li>
            {word('clock.now', { day: news.doubtfulDay })}
            <Button label="clock.confirm" onPress={() => api('POST /confirm-clock', {})} />
          </li>
        )}
        {tab && session?.actor === 'link' && (
          <li class="paused">
            <a href="#users">{word('users.banner')}</a>
          </li>
        )}
        {paused.map(({ name }) => (
          <li key={name} class="paused">
            <a href={hashOf('queues', name)}>{word('queues.banner', { queue: name })}</a>
          </li>
        ))}
      </ul>
    </>
  );
}
