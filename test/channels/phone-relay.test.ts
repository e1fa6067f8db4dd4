// The phone app's other two roads to a relay, each against a device played in Node.
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { receiveOver, sendOver } from '../../core/channels/channel.ts';
import { parcelOf } from '../../core/channels/file.ts';
import { invitationLink, parseInvitation } from '../../core/channels/relay/invitation.ts';
import { RelayRoom } from '../../core/channels/relay/room.ts';
import { checkOffer } from '../../core/protocol/counterparty.ts';
import { offerTurn } from '../../core/protocol/initiator.ts';
import { decodeTurn } from '../../core/protocol/turn.ts';
import { dialRelay } from '../../native/relay/dial.ts';
import { runCeremony, seededRandom, testEnvironment } from '../support/ceremony.ts';
import { alertText, sees } from '../support/desk-steps.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { testRelay } from './rig.ts';

const environment = testEnvironment({ now: new Date().toISOString() });
let phone;

beforeAll(async () => {
  phone = await launchPhone();
  await phone.setUp();
});

function enter(invitation, side) {
  const room = new RelayRoom({ ...invitation, side, dial: dialRelay, random: environment.random });
  onTestFinished(() => room.close());
  return room;
}

describe('the phone app', () => {
  it('takes a pasted link, and waits for a relay that is down', async () => {
    const down = await testRelay();
    await down.close();
    const parcel = parcelOf(offerTurn((await runCeremony({ environment })).stages[0]));
    const invitation = { relayUrl: down.url, key: seededRandom('pasted')(32), offer: parcel.session };
    const link = invitationLink(phone.host.url, invitation);
    async function paste(text) {
      await phone.page.getByLabel('Signing link').fill(text);
      await phone.press('Open the link');
    }

    await phone.press('Read an offer');
    await phone.useWay('Relay link');
    await paste(link.slice(0, -5));
    expect(await alertText(phone)).toContain('incomplete');
    await expectAccessible(phone.page, 'relay-paste');
    await paste(link);
    await phone.press('Do not connect');
    await paste(link);
    await phone.press('Connect');
    await sees(phone, /cannot be reached/);
    await expectAccessible(phone.page, 'relay-down');

    await testRelay({ port: down.port });
    sendOver(enter(invitation, 'host'), parcel);
    await phone.at('Read before you sign');
    await sees(phone, 'Sale of a bicycle');
  });

  it('makes an offer of its own on a relay that its owner names', async () => {
    const relay = await testRelay();
    await phone.page.goto(phone.host.url);
    await phone.press('Make an offer');
    await phone.page.getByLabel('Title').fill('Loan of a ladder');
    await phone.page.getByLabel('Terms').fill('Back by Friday.');
    await phone.press('Review');
    await phone.useWay('Relay link');
    await phone.page.getByLabel('Relay address').fill(relay.url.replace('ws:', 'wss:'));
    await phone.press('Connect');
    await phone.press('Start again with a new link');
    await phone.page.getByLabel('Relay address').fill(relay.url);
    await expectAccessible(phone.page, 'relay-address');
    await phone.press('Connect');
    await sees(phone, /^Connected to the relay/);
    await phone.press('Sign the offer');
    const link = await phone.page.getByLabel('Signing link').inputValue();
    await expectAccessible(phone.page, 'relay-send');

    const invitation = parseInvitation(link);
    const { payload } = await receiveOver(enter(invitation, 'guest'), { session: invitation.offer });
    const { record } = await checkOffer(decodeTurn(payload), environment);
    expect(record).toMatchObject({
      contract: { title: 'Loan of a ladder' },
      signers: [{ timeSource: 'RELAY' }],
    });
    await sees(phone, 'The other device has received this.');
    expect(phone.faults).toEqual([]);
  });
});
