import { createHash } from 'node:crypto';
import { sha256 } from '@strikebook/manifest';
import type { TableBlobs } from '@strikebook/storage';

/** A file that is kept as a row of blobs, and never held whole. */
export interface LargeFile {
  readonly pieces: readonly string[];
  readonly bytes: number;
  readonly sha256: string;
}

export type ReportFile = string | LargeFile;

export const hashOf = (file: ReportFile): string => (typeof file === 'string' ? sha256(file) : file.sha256);

export async function* piecesOf(blobs: TableBlobs, pieces: readonly string[]): AsyncGenerator<Buffer> {
  for (const piece of pieces) yield blobs.getBytes(piece);
}

const PIECE_CHARACTERS = 2_000_000;

export class GrowingFile {
  readonly #blobs: TableBlobs;
  readonly #pieces: string[] = [];
  readonly #hash = createHash('sha256');
  #bytes = 0;
  #text = '';

  /** A hash's state cannot be saved, so the pieces of an earlier run are read again. */
  static async from(blobs: TableBlobs, pieces: readonly string[] = []): Promise<GrowingFile> {
    const file = new GrowingFile(blobs);
    for (const piece of pieces) file.#took(piece, await blobs.getBytes(piece));
    return file;
  }

  private constructor(blobs: TableBlobs) {
    this.#blobs = blobs;
  }

  async add(text: string): Promise<void> {
    this.#text += text;
    if (this.#text.length >= PIECE_CHARACTERS) await this.save();
  }

  /** Stores all that was added so far. */
  async save(): Promise<readonly string[]> {
    const content = Buffer.from(this.#text);
    this.#text = '';
    if (content.length > 0) this.#took(await this.#blobs.putBytes(content), content);
    return [...this.#pieces];
  }

  async end(): Promise<ReportFile> {
    if (this.#pieces.length === 0) return this.#text;
    return { pieces: await this.save(), bytes: this.#bytes, sha256: this.#hash.digest('hex') };
  }

  #took(piece: string, content: Buffer): void {
    this.#pieces.push(piece);
    this.#hash.update(content);
    this.#bytes += content.length;
  }
}
