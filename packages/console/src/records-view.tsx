import type { Output } from '@strikebook/api';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewProps } from './address.ts';
import { api, messageOf, useLoad } from './api.ts';
import { dayName, figure, save } from './format.ts';
import { Choice, Empty, Loaded, Problem } from './parts.tsx';

type Manifest = Output<'manifests'>['manifests'][number];

function titleOf({ chain, folder }: Manifest): string {
  const [, quarter, edition, revision] = /^tier-tables\/(.+)\/(.+)\/revision-(\d+)$/.exec(folder) ?? [];
  if (quarter) return `Tier table ${quarter}, ${edition}, revision ${revision}`;
  return `${chain}${folder.includes('supplement') ? `, supplement ${folder.split('-').at(-1)}` : ''}`;
}

export function RecordsView({ address, go }: ViewProps): JSX.Element {
  const loading = useLoad(address.month ?? '', () => api.manifests({ month: address.month }));
  const [error, setError] = useState<string>();

  async function download(id: number, name: string): Promise<void> {
    try {
      const { content } = await api.manifestFile({ id, name });
      save(
        name,
        Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)),
      );
      setError(undefined);
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return (
    <Loaded from={loading}>
      {({ month, months, manifests }) =>
        month ? (
          <>
            <div class="controls">
              <Choice label="Month" value={month} options={months} onChange={(chosen) => go({ month: chosen })} />
            </div>
            {error && <Problem text={error} />}
            {manifests.length === 0 && <Empty title="No manifest is dated in this month" />}
            {[...new Set(manifests.map(({ date }) => date))]
              .sort()
              .reverse()
              .map((date) => (
                <section class="card" key={date}>
                  <h2>{dayName(date, { dateStyle: 'full' })}</h2>
                  <table class="rows records">
                    <thead>
                      <tr>
                        <th>Manifest</th>
                        <th class="number">Listings</th>
                        <th class="number">Adopted</th>
                        <th>SHA-256</th>
                        <th>Files</th>
                      </tr>
                    </thead>
                    <tbody>
                      {manifests
                        .filter((each) => each.date === date)
                        .map((manifest) => (
                          <tr key={manifest.id}>
                            <td class="prose">{titleOf(manifest)}</td>
                            <td class="number">{manifest.listings === null ? '' : figure(manifest.listings)}</td>
                            <td class="number">{manifest.adopted === null ? '' : figure(manifest.adopted)}</td>
                            <td>
                              <code title={manifest.sha256}>{manifest.sha256.slice(0, 12)}</code>
                            </td>
                            <td>
                              <span class="row">
                                {manifest.files.map((name) => (
                                  <button
                                    type="button"
                                    class="plain link"
                                    key={name}
                                    onClick={() => download(manifest.id, name)}
                                  >
                                    {name}
                                  </button>
                                ))}
                              </span>
                            </td>
                          </tr>
                        ))}
                    </tbody>
                  </table>
                </section>
              ))}
            <p class="note">
              This page does not check signatures. Run <code>strikebook verify</code> on a copy of the reports bucket.
            </p>
          </>
        ) : (
          <Empty title="Nothing is sealed yet">
            <p>
              Manifests appear after the daily seal, or after <code>strikebook seal</code>.
            </p>
          </Empty>
        )
      }
    </Loaded>
  );
}
