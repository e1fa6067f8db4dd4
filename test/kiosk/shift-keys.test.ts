import { expect, onTestFinished, test } from 'vitest';
import { listTemplates, saveTemplate } from '../../electron/templates/folder.ts';
import { chirograph } from '../support/cli.ts';
import { startAuthenticator } from '../support/ctap2.ts';
import { callMain, heading, PIN, press, sees } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { makeSoftHsm } from '../support/softhsm.ts';
import { adminPinHash, startShift } from './steps.ts';

test('a FIDO2 key cannot serve a shift, and a smart card can on one PIN', async () => {
  const [key, card] = [await startAuthenticator({ pin: PIN }), makeSoftHsm({ pin: PIN })];
  onTestFinished(() => Promise.all([key.stop(), card.stop()]).then(() => {}));
  const keys = { fido2Devices: [key.path], pkcs11Modules: [card.module] };
  const desk = await launchDesk({
    env: card.env,
    settings: { practice: false, keys, adminPin: adminPinHash() },
  });
  const makeKey = async (kind) => {
    const env = { ...card.env, CHIROGRAPH_HOME: desk.home };
    const { code, stderr } = await chirograph(['key', 'create', kind], { env, input: `${PIN}\n` });
    expect(code, stderr).toBe(0);
  };
  const [shipped] = (await listTemplates(desk.home)).templates;
  const terms = { ...shipped.terms, title: 'House rules', details: 'The visitor keeps to the house rules.' };
  await saveTemplate(desk.home, { ...shipped, id: 'rules', name: 'House rules', approved: true, terms });

  await makeKey('fido2');
  await press(desk, 'Start self-service');
  await sees(desk, 'needs a touch for every signature');
  expect((await callMain(desk, 'shift', 'start', { minutes: 60 })).error.code).toBe('desk-kiosk.needsTouch');
  await press(desk, 'Cancel');

  await makeKey('pkcs11');
  await startShift(desk);
  for (let visitor = 1; visitor <= 2; visitor++) {
    for (const button of ['House rules', 'Continue', 'Sign on my phone']) await press(desk, button);
    await heading(desk, 'Read this with your phone');
    expect((await callMain(desk, 'visit', 'stage')).value.record).toMatchObject({
      contract: { unattended: true },
      signers: [{ keyStore: 'pkcs11' }],
    });
    await press(desk, 'Cancel');
  }
});
