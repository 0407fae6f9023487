import { type JSX, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { urlOf, useAddress } from './address.ts';
import { api, useLoad } from './api.ts';
import { ClassView } from './class-view/class-view.tsx';
import { Loaded } from './parts.tsx';
import { QuarterView } from './quarter/quarter-view.tsx';
import { RecordsView } from './records-view.tsx';
import { RequestsView } from './requests/requests-view.tsx';

const VIEWS = [
  { name: 'class', title: 'Class', View: ClassView },
  { name: 'requests', title: 'Requests', View: RequestsView },
  { name: 'quarter', title: 'Quarter', View: QuarterView },
  { name: 'records', title: 'Records', View: RecordsView },
] as const;

function Console(): JSX.Element {
  const { address, go } = useAddress();
  const current = VIEWS.find(({ name }) => name === address.view) ?? VIEWS[0];
  const health = useLoad('', async () => {
    const answer = await api.health({});
    // A stack of an earlier release has no such field, and lists for all.
    return { ...answer, ownVenues: answer.ownVenues ?? answer.venues };
  });
  useEffect(() => {
    document.title = `${(current.name === 'class' && address.symbol) || current.title} · Strikebook`;
  }, [current, address.symbol]);

  return (
    <>
      <header>
        <strong>Strikebook</strong>
        <nav aria-label="Views">
          {VIEWS.map(({ name, title }) => (
            <a
              key={name}
              href={urlOf({ ...address, view: name })}
              aria-current={name === current.name ? 'page' : undefined}
              onClick={(event) => {
                if (event.ctrlKey || event.metaKey || event.shiftKey) return;
                event.preventDefault();
                go({ view: name });
              }}
            >
              {title}
            </a>
          ))}
        </nav>
        {health.value?.status === 'degraded' && (
          <span class="degraded">Today's tier table is {health.value.tierTable ? 'incomplete' : 'not published'}</span>
        )}
      </header>
      <main>
        <Loaded from={health}>{(value) => <current.View address={address} go={go} health={value} />}</Loaded>
      </main>
    </>
  );
}

addEventListener('keydown', (event) => {
  const search = document.getElementById('search') as HTMLInputElement | null;
  if (event.key !== '/' || !search || (event.target as Element).matches('input, textarea')) return;
  event.preventDefault();
  search.focus();
  search.select();
});

render(<Console />, document.body);
