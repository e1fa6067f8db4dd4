// `offer`, `answer`, `seal` and `receipt`, each party in a home of their own.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { referenceVerdict } from '../support/reference.ts';
import { startSwtpm } from '../support/swtpm.ts';

const PIN = '314159\n';
const tpms = [await startSwtpm(), await startSwtpm()];
afterAll(() => Promise.all(tpms.map((tpm) => tpm.stop())));

function meeting() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'terms.txt'), 'Loan\nThe borrower repays by June.');
  const party =
    (name, tpm) =>
    (words, input = PIN) =>
      chirograph(Array.isArray(words) ? words : words.split(' '), {
        cwd,
        input,
        env: { CHIROGRAPH_HOME: join(cwd, name), ...(tpm && { CHIROGRAPH_TCTI: tpm.tcti }) },
      });
  return { cwd, party };
}

const wordsIn = ({ stdout }) => /answer’s words: (.*)/.exec(stdout)[1].replaceAll(' ', ',');
const refusal = (message) => ({ code: 2, stderr: expect.stringMatching(message) });

test('two TPMs sign by files and carrier PDFs, and both end with the same contract', async () => {
  const { cwd, party } = meeting();
  const [lender, borrower] = [party('lender', tpms[0]), party('borrower', tpms[1])];
  for (const side of [lender, borrower]) expect((await side('key create tpm')).code).toBe(0);
  expect(
    (await lender('offer --terms terms.txt --name Lender --amount 900 --currency eur --out offer.pdf')).code,
  ).toBe(0);

  const unread = await borrower('answer offer.pdf --name Borrower --out answer.chirograph');
  expect(unread).toMatchObject({
    ...refusal(/Nothing was signed/),
    stdout: expect.stringContaining('│ The borrower repays'),
  });
  const answer = await borrower('answer offer.pdf --name Borrower --out answer.chirograph --yes');
  expect(wordsIn(await borrower('answer offer.pdf --name Other --out again.chirograph --yes'))).toBe(
    wordsIn(answer),
  );

  const seal = 'seal answer.chirograph --out lender.pdf --receipt receipt.pdf';
  const accepting = `${seal} --accept-below-minimum`;
  expect(await lender(`${seal} --words ${wordsIn(answer)}`)).toMatchObject(refusal(/below the minimum/));
  expect(await lender(accepting)).toMatchObject(refusal(/Ask the signer for their words/));
  expect(await lender(`${accepting} --words one,two`)).toMatchObject(refusal(/words differ/));
  expect(await lender(`${accepting} --words ${wordsIn(answer)}`, '000000\n')).toMatchObject(refusal(/PIN/));
  expect(existsSync(join(cwd, 'lender.pdf'))).toBe(false);
  expect((await lender(`${accepting} --words ${wordsIn(answer)}`)).code).toBe(0);
  expect(await lender(accepting)).toMatchObject(refusal(/no open offer/));

  const receipt = await borrower(`receipt receipt.pdf --out borrower.pdf --trust ${tpms[0].trustFolder}`);
  expect(receipt.stdout).toMatch(/"Lender"\n.*\n\s+Assurance: witnessed/);
  expect(readFileSync(join(cwd, 'borrower.pdf')).equals(readFileSync(join(cwd, 'lender.pdf')))).toBe(true);
  const report = JSON.parse(
    (await party('stranger')(`verify lender.pdf --json --trust ${tpms[0].trustFolder}`)).stdout,
  );
  expect(report).toMatchObject({ ok: true, practice: false, signers: [{ assurance: 'deferred' }, {}] });
  expect(await referenceVerdict(join(cwd, 'lender.pdf'))).toMatchObject({
    status: 'sealed',
    finalHash: report.finalHash,
  });
  expect((await lender(`archive check --archive ${join(cwd, 'lender/archive')}`)).code).toBe(0);
});

test('a witness signs third, and the seal says that nobody compared the words', async () => {
  const { party } = meeting();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => party(name));
  await a('offer --terms terms.txt --name A --practice --out 1.chirograph --role party party witness');
  await b('answer 1.chirograph --name B --practice --yes --out b.chirograph');
  expect(await a('seal b.chirograph --minimum none --unconfirmed')).toMatchObject(refusal(/--next/));
  expect((await a('seal b.chirograph --minimum none --next 2.chirograph')).code).toBe(0);
  const last = await c('answer 2.chirograph --name C --practice --yes --out c.chirograph');
  expect(
    (await a(`seal c.chirograph --minimum none --words ${wordsIn(last)} --receipt receipt.chirograph`)).code,
  ).toBe(0);
  expect((await b('receipt receipt.chirograph --out b.pdf')).code).toBe(0);
  const report = JSON.parse((await c('verify b.pdf --json')).stdout);
  expect(report).toMatchObject({
    ok: true,
    practice: true,
    signers: [{ name: 'A' }, { name: 'B' }, { role: 'witness' }],
  });
  expect(report.notes).toContain('Nobody confirmed that the comparison words matched.');
});

test('a decline closes the offer, one signer seals alone, and a cut-off file is named', async () => {
  const { cwd, party } = meeting();
  const [a, b] = [party('a'), party('b')];
  await a('offer --terms terms.txt --name A --practice --out offer.chirograph');
  writeFileSync(join(cwd, 'cut.chirograph'), readFileSync(join(cwd, 'offer.chirograph')).subarray(0, 300));
  expect(await b('answer cut.chirograph --decline --out no.chirograph')).toMatchObject(refusal(/cut off/));
  await b('answer offer.chirograph --decline --out no.chirograph');
  expect(await a('seal no.chirograph')).toMatchObject({ code: 1, stdout: expect.stringMatching(/declined/) });

  await a('offer --terms terms.txt --name A --practice --signers 1 --out alone.chirograph');
  expect((await a('seal alone.chirograph --out alone.pdf')).code).toBe(0);
  expect(JSON.parse((await b('verify alone.pdf --json')).stdout)).toMatchObject({
    ok: true,
    signers: [{ name: 'A' }],
  });
});
