import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  alertText,
  callMain,
  chooseWay,
  goTo,
  heading,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { compareAndSeal, hoursOpen, verifiedRecord } from './both-apps.ts';
import { testRelay } from './rig.ts';

it(
  'signs between the desk and the phone by relay, across a restart of the desk',
  { timeout: 400_000 },
  async () => {
    const [relay, otherRelay, phone] = [await testRelay(), await testRelay(), await launchPhone()];
    const relayName = new URL(relay.url).host;
    let desk = await launchDesk();
    const mayDial = async (url) => (await callMain(desk, 'channels', 'dial', { id: randomUUID(), url })).ok;
    expect(await mayDial(relay.url)).toBe(false);

    await desk.nextQuestions(true);
    await goTo(desk, 'Settings');
    const panel = desk.page.getByRole('region', { name: 'Remote signing' });
    await panel.getByLabel(/^Relay address/).fill('relay .example');
    expect(await alertText(desk)).toContain('relay’s address');
    await panel.getByLabel(/^Relay address/).fill(relay.url);
    await panel.getByLabel('Phone app address').fill(phone.host.url);
    await panel.getByRole('button', { name: 'Save' }).click();
    await press(desk, 'Test the relay');
    await sees(desk, keyFingerprint(relay.timeKey.key));
    await checkScreen(desk, 'relay-settings');
    expect(await mayDial(otherRelay.url)).toBe(false);

    await goTo(desk, 'Sign');
    await writeTerms(desk);
    await chooseWay(desk, 'Relay link');
    await sees(desk, `Connected to the relay ${relayName}`);
    await checkScreen(desk, 'relay-review');
    await signOffer(desk);
    await press(desk, 'Copy link');
    await sees(desk, 'Copied');
    const link = await desk.app.evaluate(({ clipboard }) => clipboard.readText());
    expect(link.startsWith(`${phone.host.url}#relay=1&`)).toBe(true);
    await checkScreen(desk, 'relay-send');
    await desk.close();

    // A first-time visitor: the link waits through the set-up, and nothing is contacted before they agree.
    const sockets: string[] = [];
    phone.page.on('websocket', (socket) => sockets.push(socket.url()));
    await phone.page.goto('about:blank');
    await phone.page.goto(link);
    await phone.page.getByLabel('Your name').fill('Visitor');
    await phone.press('Make my key');
    await sees(phone, relayName);
    await expectAccessible(phone.page, 'relay-consent');
    expect(phone.page.url()).toBe(phone.host.url);
    expect(sockets).toEqual([]);
    await phone.press('Connect');
    await sees(phone, 'Waiting for the sender’s device');
    await expectAccessible(phone.page, 'relay-receive');

    desk = await launchDesk({ home: desk.home });
    await heading(desk, 'Show the offer');
    await phone.at('Read before you sign');
    await sees(desk, 'The other device has received this.');
    await phone.press('Sign');
    await phone.at('Read the receipt');
    await press(desk, 'Read the answer');
    await compareAndSeal(desk, phone);
    await sees(desk, 'The other device has received this.');
    await checkScreen(desk, 'relay-receipt');

    const record = await verifiedRecord(desk, phone);
    expect(hoursOpen(record)).toBe(24);
    expect(record.signers).toMatchObject(
      Array(2).fill({ timeSource: 'RELAY', timeProof: { key: relay.timeKey.key } }),
    );
    expect(new Set(sockets)).toEqual(new Set([relay.url]));
  },
);
