import { CHAIN_ENDS, type ChainEnds } from './chain-ends.ts';
import type { Chains } from './chains.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Copy } from './copy.ts';
import type { Finding } from './finding.ts';
import { chainFolder, MANIFEST } from './manifest.ts';

/**
 * Whether a copy extends a checkpoint, and which chains do not. `held` has the links that the copy itself holds: it
 * may lack a chain's old folders, but not the newest while it keeps older ones.
 */
export function checkExtension(
  checkpoint: Checkpoint | undefined,
  copy: Copy,
  held: Chains,
  ends: ChainEnds | undefined,
  needsEnds: boolean,
): { findings: Finding[]; chains: string[] } {
  const findings: Finding[] = [];
  const chains: string[] = [];
  const short: { chain: string; text: string }[] = [];
  for (const { chain, sequence, folder, sha256 } of checkpoint?.chains ?? []) {
    const [links, end] = [held.get(chain) ?? [], ends?.chains.find((each) => each.chain === chain)];
    const link = links.find(({ manifest, intact }) => intact && manifest.sequence === sequence);
    // With no folder of a chain, only signed ends can show how far it goes.
    const inCopy = links.at(-1)?.manifest.sequence ?? (needsEnds || !copy.answersFor(chain) ? Infinity : 0);
    const reach = Math.min(inCopy, ends ? (end?.sequence ?? 0) : Infinity);
    if (reach < sequence) short.push({ chain, text: `${chain} ends at number ${reach}, not ${sequence} (${folder})` });
    else if ((link && link.sha256 !== sha256) || (end?.sequence === sequence && end.sha256 !== sha256)) {
      const message = `The checkpoint has another manifest as number ${sequence} of the ${chain} chain: its history was signed anew.`;
      findings.push({ code: 'fork', path: `${folder}/${MANIFEST}`, message });
    } else continue;
    chains.push(chain);
  }
  if (short[0]) {
    const path = short.length > 1 && ends ? CHAIN_ENDS : chainFolder(short[0].chain);
    const message = `The copy is behind the checkpoint: ${short.map(({ text }) => text).join('; ')}.`;
    findings.push({ code: 'rollback', path, message });
  }
  return { findings, chains };
}
