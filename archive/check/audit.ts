// Checks what entries say against their files, their seals and outside witnesses, for a desk and for head office alike.
import type { CheckReport } from '../../core/desk/archive-report.ts';
import { keyText } from '../../core/crypto/public-key.ts';
import { verifySignature } from '../../core/crypto/signature.ts';
import { fromBase64, utf8 } from '../../core/encoding/bytes.ts';
import { initiatorOf, type JournalHead, type SignedRecord } from '../../core/protocol/record.ts';
import { headlines } from '../../core/protocol/summary.ts';
import type { Verdict } from '../../core/protocol/verdict.ts';
import type { Message } from '../../core/text/message.ts';
import { checkpointMessage, type CounterReading } from '../checkpoint.ts';
import { digestOf } from '../disk.ts';
import { holdsFile, type Entry, type FileEntry } from '../entry.ts';
import { filesOf } from '../layout.ts';
import { Copies } from './copies.ts';
import { Erasures } from './erasures.ts';
import type { Examine } from './examine.ts';
import { Findings } from './findings.ts';
import { KeyUses } from './key-uses.ts';
import { say } from './messages.ts';

/** One copy of a journal and its files. */
export interface History {
  readonly head: JournalHead;
  /** Whether the journal once had this head. */
  passedThrough(head: JournalHead): Promise<boolean>;
  read(path: string): Promise<Uint8Array | null>;
  /** Whether the entry's files should be gone. Asked again, with `afresh`, before a file is called missing. */
  isErased(entry: Entry, afresh: boolean): Promise<boolean>;
}

/** Something outside the archive that saw the journal's head. */
export interface Witness {
  readonly name: Message;
  readonly head: JournalHead | null;
  /** The contract of a visitor's copy. */
  readonly sealed?: { readonly contract: string; readonly finalHash: string };
}

/** What the person who checks brings from outside the archive. */
export interface Outside {
  readonly witnesses?: readonly Witness[];
  /** The marks of lasting findings whose cause they know. */
  readonly accept?: readonly string[];
}

export class Audit {
  readonly findings = new Findings();
  readonly #history: History;
  readonly #examine: Examine | null;
  readonly #reading: CounterReading | undefined;
  readonly #keys = new KeyUses();
  /** For each checkpoint key, the last value that the journal promised its counter, and where. */
  readonly #counters = new Map<string, { value: number; sequence: number }>();
  readonly #copies = new Copies();
  readonly #erasures = new Erasures();
  readonly #restores: Entry[] = [];
  #rewritten = false;
  #confirmedThrough = 0;
  #compared = false;
  #contracts = 0;
  #erased = 0;

  constructor(history: History, examine: Examine | null, reading?: CounterReading) {
    this.#history = history;
    this.#examine = examine;
    this.#reading = reading;
    if (reading?.claim?.journal === history.head.id) {
      this.#counters.set(keyText(reading.key), { value: reading.claim.first - 1, sequence: 0 });
    }
    // This machine's own TPM gave the key. That says nothing of its maker.
    if (reading) this.#keys.vouchFor(reading.key, 'deferred');
  }

  /** Call it before the first entry. */
  expect({ witnesses = [], accept = [] }: Outside): void {
    for (const witness of witnesses) this.#copies.expect(witness);
    this.findings.accept(accept);
  }

  async entry(entry: Entry): Promise<void> {
    const pdf = await this.#checkFiles(entry);
    if (entry.kind === 'restored') this.#restores.push(entry);
    if (entry.kind === 'erased') this.#erasures.check(entry, this.findings);
    if (entry.kind === 'checkpoint') await this.#checkCheckpoint(entry);
    if (!holdsFile(entry)) return;
    const record = pdf && (await this.#verifiedRecord(entry, pdf));
    this.#copies.filed(entry.contract, record?.seal?.finalHash ?? null);
  }

  async witness(witness: Witness): Promise<void> {
    const { name, head } = witness;
    if (head?.id !== this.#history.head.id)
      return this.findings.problem(say('foreignWitness', { witness: name }));
    this.#compared = true;
    const contradiction = await this.#contradiction(head, name);
    if (contradiction) return this.#lostHead(contradiction, head);
    this.#confirm(name, head.sequence);
    const lacking = this.#copies.lacking(witness);
    if (lacking) this.findings.problem(lacking);
  }

  report(): CheckReport {
    this.#checkCounter();
    const keys = this.#keys.list();
    const unvouched = keys.filter((use) => use.assurance === null);
    const { problems } = this.findings;
    const signedThrough = Math.max(0, ...keys.filter((use) => use.assurance !== null).map((use) => use.last));
    return {
      ok: problems.length === 0,
      head: this.#history.head,
      contracts: this.#contracts,
      erased: this.#erased,
      signedThrough,
      confirmedThrough: this.#confirmedThrough,
      keys,
      problems,
      notes: [
        ...this.findings.notes,
        ...this.#erasures.notesAfter(Math.max(signedThrough, this.#confirmedThrough)),
        ...(this.#examine
          ? unvouched.map(({ fingerprint }) => say('unvouchedKey', { fingerprint }))
          : [say('notVerified')]),
        ...(this.#compared ? [] : [say('nothingOutside')]),
      ],
    };
  }

  /** Gives the entry's PDF where that is as it was archived. */
  async #checkFiles(entry: Entry): Promise<Uint8Array | null> {
    let erased = await this.#history.isErased(entry, false);
    let sound: Uint8Array | null = null;
    for (const { path, sha256 } of filesOf(entry)) {
      const bytes = await this.#history.read(path);
      const where = { path, sequence: entry.sequence };
      erased ||= !bytes && (await this.#history.isErased(entry, true));
      sound = bytes && !erased && digestOf(bytes) === sha256 ? bytes : null;
      if (erased && bytes) this.findings.problem(say('fileNotErased', where));
      else if (!erased && !sound) this.findings.problem(say(bytes ? 'fileChanged' : 'fileMissing', where));
    }
    if (erased) this.#erasures.filesGone(entry);
    if (holdsFile(entry) && erased) this.#erased++;
    else if (holdsFile(entry)) this.#contracts++;
    return sound;
  }

  async #verifiedRecord(entry: FileEntry, pdf: Uint8Array): Promise<SignedRecord | null> {
    const verdict = await this.#examine?.(pdf);
    if (verdict) await this.#checkContract(entry, verdict);
    return verdict?.record ?? null;
  }

  async #checkContract(entry: FileEntry, verdict: Verdict): Promise<void> {
    const { record, problems } = verdict;
    const where = { path: entry.file.path, sequence: entry.sequence };
    if (!record?.seal || problems.length > 0) {
      const cause = problems[0] ?? headlines(verdict)[0] ?? verdict.status;
      return this.findings.problem(say('contractFails', { ...where, cause }));
    }
    if (record.contract.id !== entry.contract) return this.findings.problem(say('otherContract', where));

    const [head, initiator, own] = [record.seal.journal, initiatorOf(record), entry.kind === 'sealed'];
    if (head?.id !== this.#history.head.id) {
      if (head && own) this.findings.problem(say('sealOfOtherJournal', where));
      return;
    }
    // Anyone can seal a contract that names our journal and hand it in.
    if (!own && !this.#keys.couldBeDesk(initiator.key)) return;
    const contradiction = await this.#contradiction(head, say('witness.seal', where));
    if (!contradiction) {
      if (own) this.#keys.sealed(initiator, verdict.signers[0]?.assurance ?? 'none', head.sequence);
    } else if (own) this.#rewrittenFrom(contradiction);
    else this.#lostHead(contradiction, head);
  }

  async #checkCheckpoint({ key, signed, counter, signature, sequence }: Extract<Entry, { signed: unknown }>) {
    const message = utf8(checkpointMessage(signed, counter));
    const holds = await (async () => verifySignature(key, fromBase64(signature), message))().catch(
      () => false,
    );
    if (!holds || signed.id !== this.#history.head.id)
      return this.findings.problem(say('checkpointForged', { sequence }));
    const contradiction = await this.#contradiction(signed, say('witness.checkpoint', { sequence }));
    if (contradiction) return this.#rewrittenFrom(contradiction);
    this.#keys.checkpointed(key, signed.sequence);
    if (counter === null) return;
    this.#missingCheckpoints(keyText(key), counter - 1);
    this.#counters.set(keyText(key), { value: counter, sequence });
  }

  #checkCounter(): void {
    const id = this.#reading?.claim?.journal;
    if (id && id !== this.#history.head.id) this.findings.notes.push(say('counterElsewhere', { id }));
    const promised = this.#reading && this.#counters.get(keyText(this.#reading.key));
    if (!this.#reading || !promised) return;
    this.#compared = true;
    this.#missingCheckpoints(keyText(this.#reading.key), this.#reading.value);
    if (this.#reading.value === promised.value) this.#confirm(say('witness.tpm'), promised.sequence);
  }

  #missingCheckpoints(key: string, reached: number): void {
    const promised = this.#counters.get(key);
    if (!promised || reached <= promised.value) return;
    const finding = say('counterAhead', { count: reached - promised.value, sequence: promised.sequence });
    const restore = this.#restores.find(({ sequence }) => sequence > promised.sequence);
    this.#wentBack(finding, restore, key, promised.value, reached);
  }

  #lostHead(finding: Message, { sequence, head }: JournalHead): void {
    const restore = this.#restores.findLast((entry) => entry.sequence <= sequence);
    this.#wentBack(finding, restore, head);
  }

  async #contradiction(head: JournalHead, witness: Message): Promise<Message | null> {
    const [{ sequence }, last] = [head, this.#history.head.sequence];
    if (await this.#history.passedThrough(head)) return null;
    return sequence > last
      ? say('cutShort', { witness, sequence, last })
      : say('rewritten', { witness, sequence });
  }

  /** Every later seal disagrees too, and only the first says where. */
  #rewrittenFrom(contradiction: Message): void {
    if (!this.#rewritten) this.findings.problem(contradiction);
    this.#rewritten = true;
  }

  /** A restore explains a loss and excuses none: anyone who can write the files can add its entry. */
  #wentBack(finding: Message, restore: Entry | undefined, ...lost: (string | number)[]): void {
    if (!restore) return this.findings.problem(finding);
    this.findings.lasting(
      say('afterRestore', { finding, sequence: restore.sequence }),
      restore.hash,
      ...lost,
    );
  }

  #confirm(witness: Message, sequence: number): void {
    this.#confirmedThrough = Math.max(this.#confirmedThrough, sequence);
    this.findings.notes.push(say('confirmed', { witness, sequence }));
  }
}
