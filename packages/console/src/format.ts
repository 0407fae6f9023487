export const figure = (value: number | string, decimals = 0): string =>
  Number(value).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: 2 });

export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${figure(amount)} ${amount === 1 ? one : many}`;

/** Every digit is kept, since a close can sit a hair from a band's edge. */
export const dollars = (price: string): string =>
  `$${price.includes('.') ? price.replace(/\.\d$/, '$&0') : `${price}.00`}`;

/** A date has no zone, so it is both read and written as UTC. */
export const dayName = (date: string, parts: Intl.DateTimeFormatOptions): string =>
  new Date(date).toLocaleDateString('en-US', { ...parts, timeZone: 'UTC' });

export function save(name: string, content: BlobPart): void {
  const link = Object.assign(document.createElement('a'), {
    download: name,
    href: URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' })),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
