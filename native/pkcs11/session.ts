// A session on a card, and its objects.
import { endianness } from 'node:os';
import type { Card } from './cards.ts';
import { CKR, CryptokiError, type Cryptoki } from './cryptoki.ts';

export const CLASS = { certificate: 1, publicKey: 2, privateKey: 3 } as const;

const ATTRIBUTE = {
  class: 0x0,
  token: 0x1,
  private: 0x2,
  label: 0x3,
  value: 0x11,
  id: 0x102,
  sensitive: 0x103,
  sign: 0x108,
  verify: 0x10a,
  modulus: 0x120,
  exponent: 0x122,
  extractable: 0x162,
  curve: 0x180,
  point: 0x181,
  alwaysAuthenticate: 0x202,
} as const;

const MAX_OBJECTS = 1024;
const MAX_ATTRIBUTE = 65_536;
/** An RSA key of 8192 bits. */
const MAX_SIGNATURE = 1024;

export type Attribute = keyof typeof ATTRIBUTE;
export type Template = Partial<Record<Attribute, boolean | number | string | Uint8Array>>;

export class Session {
  readonly module: Cryptoki;
  readonly card: Card;
  readonly handle: number;

  constructor(module: Cryptoki, card: Card, handle: number) {
    this.module = module;
    this.card = card;
    this.handle = handle;
  }

  async find(template: Template): Promise<number[]> {
    const [objects, count] = [Array<number>(MAX_OBJECTS).fill(0), [0]];
    await this.module.call('FindObjectsInit', this.handle, ...this.#encode(template));
    await this.module.call('FindObjects', this.handle, objects, MAX_OBJECTS, count);
    await this.module.call('FindObjectsFinal', this.handle);
    return objects.slice(0, count[0]);
  }

  /** Empty where the object has no such attribute. */
  async read(object: number, attribute: Attribute): Promise<Buffer> {
    const value = Buffer.alloc(MAX_ATTRIBUTE);
    const item = { type: ATTRIBUTE[attribute], value, length: value.length };
    try {
      await this.module.call('GetAttributeValue', this.handle, object, item, 1);
      return Buffer.from(value.subarray(0, Number(item.length)));
    } catch (error) {
      const absent: number[] = [CKR.attributeTypeInvalid, CKR.attributeSensitive];
      if (error instanceof CryptokiError && absent.includes(error.code)) return Buffer.alloc(0);
      throw error;
    }
  }

  async generate(type: number, publicKey: Template, privateKey: Template): Promise<void> {
    const templates = [...this.#encode(publicKey), ...this.#encode(privateKey)];
    await this.module.call('GenerateKeyPair', this.handle, mechanism(type), ...templates, [0], [0]);
  }

  /** `confirm` runs between the two calls, where a key that wants its PIN for each signature is given it. */
  async sign(key: number, type: number, data: Uint8Array, confirm: () => Promise<void>): Promise<Buffer> {
    const [signature, length] = [Buffer.alloc(MAX_SIGNATURE), [MAX_SIGNATURE]];
    await this.module.call('SignInit', this.handle, mechanism(type), key);
    await confirm();
    await this.module.call('Sign', this.handle, data, data.length, signature, length);
    return signature.subarray(0, length[0]);
  }

  #encode(template: Template): [items: unknown[], count: number] {
    const items = Object.entries(template).map(([name, given]) => {
      const value = this.#bytesOf(given);
      return { type: ATTRIBUTE[name as Attribute], value, length: value.length };
    });
    return [items, items.length];
  }

  #bytesOf(value: NonNullable<Template[Attribute]>): Uint8Array {
    if (typeof value === 'boolean') return Buffer.of(Number(value));
    if (typeof value !== 'number') return Buffer.from(value);
    const long = Buffer.alloc(this.module.longSize);
    long.writeUInt32LE(value);
    return endianness() === 'LE' ? long : long.reverse();
  }
}

const mechanism = (type: number) => ({ type, value: null, length: 0 });
