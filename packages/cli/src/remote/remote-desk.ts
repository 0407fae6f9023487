import { type Client, createClient, MOST_SERIES } from '@strikebook/api';
import { type Decision, formatStrike, InvalidValue, type SeriesRequest } from '@strikebook/rules';
import { summarise } from '@strikebook/service';
import type { Desk } from '../ports.ts';
import { showProgress } from '../progress.ts';
import { evenIfRefused } from '../refusals.ts';
import { signedFetch } from './signed-fetch.ts';

export const remoteClient = (url: string): Client => createClient({ url, fetch: signedFetch(url) });

const sent = <Request extends Pick<SeriesRequest, 'strike'>>(
  request: Request,
): Omit<Request, 'strike'> & { strike: string } => ({ ...request, strike: formatStrike(request.strike) });

export async function remoteDesk(url: string): Promise<Desk> {
  const api = remoteClient(url);
  return {
    api,
    venues: (await api.health({})).venues,

    async validate(requests) {
      const decisions: Decision[] = [];
      const notices = new Set<string>();
      for (let at = 0; at < requests.length; at += MOST_SERIES) {
        showProgress(`Validating: ${at} of ${requests.length}`);
        const { venue, listingDate } = requests[at] as SeriesRequest;
        const answer = await api.validate({
          venue,
          listingDate,
          series: requests.slice(at, at + MOST_SERIES).map(sent),
        });
        decisions.push(...answer.decisions);
        for (const notice of answer.notices) notices.add(notice);
      }
      return { decisions, summary: summarise(decisions), notices: [...notices] };
    },

    list({ venue, idempotencyKey }, requests) {
      if (requests.length > MOST_SERIES)
        throw new InvalidValue(
          `A batch is all or nothing, and one call takes ${MOST_SERIES} series; split these ${requests.length} by class.`,
        );
      const series = requests.map(({ venue: _, ...request }) => sent(request));
      return evenIfRefused(
        api.listSeries({ venue, idempotencyKey, listingDate: series[0]?.listingDate ?? '', series }),
      );
    },
  };
}
