// A seal commits to the head before its own entry, so that entry could go without contradicting the visitor's copy.
import type { Message } from '../../core/text/message.ts';
import type { Witness } from './audit.ts';
import { say } from './messages.ts';

export class Copies {
  /** For each contract of which a copy is at hand, the final hash in each of its entries. Null where none was read. */
  readonly #filed = new Map<string, (string | null)[]>();

  expect({ sealed }: Witness): void {
    if (sealed) this.#filed.set(sealed.contract, []);
  }

  filed(contract: string, finalHash: string | null): void {
    this.#filed.get(contract)?.push(finalHash);
  }

  lacking({ name: witness, sealed }: Witness): Message | null {
    const filed = sealed && this.#filed.get(sealed.contract);
    if (!sealed || !filed || filed.includes(null) || filed.includes(sealed.finalHash)) return null;
    return say(filed.length > 0 ? 'contractDiffers' : 'contractAbsent', {
      witness,
      contract: sealed.contract,
    });
  }
}
