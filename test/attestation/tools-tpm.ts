// A desk whose keys and evidence come from tpm2-tools alone, so that none of our code is on the TPM's side.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toPublicKey } from '../../core/attestation/key-material.ts';
import { parsePublicArea } from '../../core/attestation/tpm/structures.ts';
import { tpmToken } from '../../core/attestation/tpm/token.ts';

export const FIXED = 'fixedtpm|fixedparent|sensitivedataorigin|userwithauth|noda';
const CREDENTIAL_FILE_HEADER = Buffer.from('badcc0de00000001', 'hex');
/** Where swtpm_setup puts each endorsement key and its certificate. */
export const EKS = { rsa: ['0x81010001', '0x1c00002'], p384: ['0x81010016', '0x1c00016'] };

export function toolsFor(tpm) {
  const read = (name) => readFileSync(join(tpm.folder, name));
  const write = (name, bytes) => writeFileSync(join(tpm.folder, name), bytes);
  /** With no resource manager, each tool leaves its objects loaded. */
  async function run(line) {
    try {
      return await tpm.tool(...line.split(' '));
    } finally {
      await tpm.tool('flushcontext', '-t');
    }
  }
  async function publicOf(object) {
    await run(`readpublic -c ${object} -o public`);
    return read('public').subarray(2);
  }
  let count = 0;

  async function create(algorithm, attributes, more = '') {
    const context = `object${count++}.ctx`;
    await run(`createprimary -C o -G ${algorithm} -a ${attributes} -c ${context}${more}`);
    return { context, area: await publicOf(context) };
  }

  /** The standard low-range EKs need the endorsement policy. The others take a password. */
  async function activate(ak, ek, credential, byPolicy) {
    write('credential', Buffer.concat([CREDENTIAL_FILE_HEADER, credential]));
    if (byPolicy) {
      await tpm.tool('startauthsession', '--policy-session', '-S', 'session');
      await tpm.tool('policysecret', '-S', 'session', '-c', 'e');
    }
    try {
      await run(
        `activatecredential -c ${ak.context} -C ${ek} -i credential -o secret${byPolicy ? ' -P session:session' : ''}`,
      );
      return read('secret');
    } finally {
      if (byPolicy) await tpm.tool('flushcontext', 'session');
    }
  }

  async function endorsement(kind) {
    await run(`nvread ${EKS[kind][1]} -o certificate`);
    return { ekCertificate: read('certificate'), ekPublic: await publicOf(EKS[kind][0]) };
  }

  /** tpm2_certify cannot be given qualifying data, so that one command is sent by hand. */
  async function certify(key, ak, cdh) {
    const handles = ['81000100', '81000101'];
    await run(`evictcontrol -c ${key.context} 0x${handles[0]}`);
    await run(`evictcontrol -c ${ak.context} 0x${handles[1]}`);
    const command = Buffer.from(
      `80020000000000000148${handles.join('')}00000012${'400000090000000000'.repeat(2)}0020${Buffer.from(cdh).toString('hex')}0010`,
      'hex',
    );
    command.writeUInt32BE(command.length, 2);
    write('command', command);
    await run('send -o reply command');
    for (const handle of handles) await run(`evictcontrol -c 0x${handle}`);
    const reply = read('reply');
    const end = 16 + reply.readUInt16BE(14);
    return {
      certify: reply.subarray(16, end),
      certifySignature: reply.subarray(end, 14 + reply.readUInt32BE(10)),
    };
  }

  async function evidence(key, ak, cdh, quoteOptions = '') {
    await run(
      `quote -c ${ak.context} -l sha256:0,7 -q ${Buffer.from(cdh).toString('hex')} -m quote -s signature${quoteOptions}`,
    );
    await run('pcrread sha256:0,7 -o pcrs');
    const quoted = { quote: read('quote'), quoteSignature: read('signature'), pcrValues: read('pcrs') };
    return { keyPublic: key.area, akPublic: ak.area, ...quoted, ...(await certify(key, ak, cdh)) };
  }

  function signingKey(key, ak, kind, chip) {
    return {
      key: toPublicKey(parsePublicArea(key.area).key),
      keyStore: 'tpm',
      backing: 'HW',
      rpId: '',
      token: async (cdh) => tpmToken({ ...(await evidence(key, ak, cdh)), ...chip }),
      activate: (credential) => activate(ak, EKS[kind][0], credential, kind === 'rsa'),
      async sign(message) {
        write('message', message);
        await run(`sign -c ${key.context} -g sha256 -f plain -o signature message`);
        return { value: read('signature') };
      },
    };
  }

  return { run, read, write, publicOf, create, activate, endorsement, evidence, signingKey };
}
