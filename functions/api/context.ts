import type { Operation, Output, Parsed } from '@strikebook/api';
import type { Market, Store } from '@strikebook/service';

export interface Context {
  readonly store: Store;
  /** Read once, so that a whole request is decided from one state. */
  readonly market: Market;
  readonly caller: string;
}

/** An answer that is not JSON. */
export class Download {
  readonly contentType: string;
  readonly body: string;

  constructor(contentType: string, body: string) {
    this.contentType = contentType;
    this.body = body;
  }
}

export type Operations<Names extends Operation = Operation> = {
  readonly [Name in Names]: (input: Parsed<Name>, context: Context) => Promise<Output<Name> | Download>;
};
