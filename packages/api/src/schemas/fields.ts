import type * as z from 'zod';

export interface BadField {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

export const REQUIRED = {
  error: ({ input }: { input?: unknown }): string | undefined => (input === undefined ? 'is required' : undefined),
};

export const fieldsOf = ({ issues }: z.ZodError): BadField[] =>
  issues.flatMap((issue): BadField[] =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ path: [...issue.path, key.slice(0, 60)], message: 'is not a known field' }))
      : [issue],
  );

/** Such as `series[0].strike`. */
export const fieldName = (path: BadField['path']): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`))
    .join('')
    .replace(/^\./, '');
