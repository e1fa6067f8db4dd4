// Signed contracts for the tests of this folder.
import { PNG } from 'pngjs';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';

export const fonts = shippedFonts;
export const options = { fonts, trust: EMPTY_TRUST };
export const check = (bytes) => verifyFile(bytes, options);

export const SCRIPTS = {
  Latin: 'The office’s final offer: Größe, año, Việt Nam, Łódź, № 5, €450.',
  Greek: 'Ο πωλητής πουλά ένα ποδήλατο στον αγοραστή.',
  Cyrillic: 'Продавець передає покупцеві велосипед, ґудзик і їжака.',
  Arabic: 'يبيع البائع دراجة ولا يُقبل الإرجاع',
  Hebrew: 'הַמּוֹכֵר מוכר לקונה אופניים',
  Devanagari: 'विक्रेता की शर्तें: क्षतिपूर्ति, द्वारा, हिन्दी, राष्ट्रीय।',
  Thai: 'ผู้ขายตกลงขายน้ำดื่มให้แก่ผู้ซื้อ',
  Chinese: '卖方向买方出售自行车。買方應於交貨時付款。㐀',
  Japanese: '売主は買主にマウンテンバイクを売り渡します。',
  Korean: '판매자는 구매자에게 자전거를 판매한다.',
};

/** Two phones may sign with software keys outside practice mode. */
export async function contract({
  practice = false,
  names = ['Seller', 'Buyer'],
  document = null,
  evidence = [],
  terms = {},
} = {}) {
  const parties = names.map((name, index) => softwareParty(name, practice && index === 0 ? 'desk' : 'phone'));
  const attached =
    document instanceof Uint8Array ? attachmentOf('lease.pdf', 'application/pdf', document) : document;
  const { sealed, stages } = await runCeremony({
    parties,
    terms,
    draft: { evidence, ...(attached && { document: attached }) },
  });
  return { bundle: sealed, stages, pdf: await renderPdf(sealed, options) };
}

/** The share of pixels that plainly differ. Pictures of different sizes differ wholly. */
export function difference(first: Buffer, second: Buffer) {
  const [a, b] = [first, second].map((png) => PNG.sync.read(png));
  if (a.width !== b.width || a.height !== b.height) return 1;
  return (
    a.data.filter((byte, at) => at % 4 === 1 && Math.abs(byte - b.data[at]) > 96).length /
    (a.width * a.height)
  );
}
