import type { ClassRow } from '@strikebook/files';
import { classKey, specialRoot, spellsClass } from '@strikebook/rules';

export class ClassList {
  readonly #rows = new Map<string, ClassRow>();
  readonly keys: readonly string[];

  constructor(rows: readonly ClassRow[]) {
    for (const row of rows) this.#rows.set(`${classKey(row.symbol)} ${row.venue ?? ''}`, row);
    this.keys = [...new Set(rows.map(({ symbol }) => classKey(symbol)))].sort();
  }

  /** A venue's own row comes before the general one. */
  find(venue: string, key: string): ClassRow | undefined {
    return this.#rows.get(`${key} ${venue}`) ?? this.#rows.get(`${key} `);
  }

  /** For an adjusted or FLEX root, its class. */
  ofRoot(venue: string, root: string): ClassRow | undefined {
    const own = this.find(venue, classKey(root));
    if (own) return spellsClass(root, own.symbol) ? own : undefined;
    return this.find(venue, specialRoot(root)?.base ?? '');
  }

  at(venue: string): ClassRow[] {
    return this.keys.flatMap((key) => this.find(venue, key) ?? []);
  }
}

/** The company whose closes stand for a class. */
export const priceKey = ({ symbol, survivingCompany }: Pick<ClassRow, 'symbol' | 'survivingCompany'>): string =>
  classKey(survivingCompany ?? symbol);
