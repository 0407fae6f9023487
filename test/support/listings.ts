export const strikesFrom = (first, count, step = 1) => Array.from({ length: count }, (_, at) => first + at * step);

export const batchOf = (strikes, series = {}) => ({
  venue: 'MEMX',
  listingDate: '2024-05-02',
  series: strikes.map((strike) => ({ symbol: 'ALFA', expiration: '2024-05-31', strike, ...series })),
});

export const csvOf = (rows, header = 'symbol,expiration,strike') => [header, ...rows].join('\n');

export const refusal = (call) =>
  call.then(
    () => Promise.reject(new Error('The call was not refused')),
    ({ problem }) => problem,
  );
