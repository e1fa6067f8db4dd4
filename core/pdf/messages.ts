import { catalogue } from '../text/message.ts';

/** Why a PDF, or a printout of one, cannot be read. */
export const say = catalogue('pdf', {
  empty: 'The file is empty. Get it again from whoever sent it.',
  notPdf: 'This file is not a PDF.',
  cutOff: 'This PDF is cut off: its end is missing. Download or copy it again.',
  damaged:
    'This PDF is too damaged to read. Get another copy, or save it again from the program that made it.',
  tooLarge: 'This file is larger than {megabytes} MB, which no Chirograph PDF is.',
  bomb: 'This PDF unpacks to far more than any contract holds, so it was not opened. It may be built to crash programs.',
  unsigned:
    'This PDF holds no Chirograph record. It was not signed with Chirograph, or was printed or exported again without its attachments.',
  carrierOnly:
    'This PDF carries one step of a signing, not a finished contract. Open it in Chirograph to go on.',
  twoRecords:
    'This PDF holds more than one record, so nobody can tell which one it stands for. Do not rely on it.',
  locked: 'This PDF needs a password. Ask for the PDF as Chirograph made it, which has none.',
  password: 'This PDF needs a password to open. Enter it to go on.',
  wrongPassword: 'That password does not open this PDF. Try again.',
  unknownLock:
    'This PDF is locked with a certificate or a method that Chirograph cannot open. Save an unlocked copy, and use that.',
  invalidRecord: 'No PDF was made, because the record does not check out. {cause}',
  fontsUnavailable:
    'The font file {file} could not be loaded. Load or install Chirograph again, then try again.',
  notCarrier: 'This PDF carries no Chirograph offer, answer or receipt.',
  twoTurns: 'This PDF carries more than one offer, answer or receipt. Have it sent again.',
  finishedContract: 'This PDF is a finished contract, not an offer, answer or receipt. Verify it instead.',
  noPaperCodes:
    'No code of a Chirograph paper copy was found. Scan or photograph the last pages, where the codes are.',
  fewPaperCodes: {
    one: 'One more code is needed. Scan or photograph the codes again, closer and in even light.',
    other: '{count} more codes are needed. Scan or photograph the codes again, closer and in even light.',
  },
  mixedPaperCodes: 'These codes come from more than one printout. Check one contract at a time.',
  damagedPaperCodes: 'These codes do not fit together into a record. One of them was altered.',
  newerPaperCodes: 'These codes were printed by a newer Chirograph. Update Chirograph to read them.',
});

/** What is raised about a document or a text before anyone signs it. */
export const importWords = catalogue('pdfImport', {
  tooLarge:
    'This PDF is larger than {megabytes} MB, the most that one contract can carry. Save a smaller copy.',
  lockedTooLarge:
    'This PDF and its unlocked copy together are larger than {megabytes} MB. Save an unlocked copy, and use that.',
  noPages: 'This PDF has no pages.',
  tooManyPages: 'This PDF has more than {count} pages. Split it, or attach it as evidence.',
  dynamicForm:
    'This PDF is an XFA form that only Adobe’s programs can show. Print it to a new PDF from there, and use that.',
  repaired: 'This PDF is slightly damaged and was repaired. Look at every page before signing.',
  unlocked:
    'The pages of an unlocked copy will be signed, so anyone who gets the contract can read them. The locked original is attached too.',
  scripts: 'This PDF holds scripts, which can change what a viewer shows. The signed pages leave them out.',
  xfa: 'This PDF holds an XFA form, which Adobe’s programs may show differently. The pages shown here are the ones that are signed.',
  layers:
    'This PDF has optional layers, so another viewer or a printer may show more or less than you see here. To be safe, print it to a new PDF and use that.',
  fonts: 'This PDF does not carry these fonts, so its text may look different elsewhere: {names}.',
  external: 'This PDF draws content from other files, which are not signed and may look different elsewhere.',
  unsound:
    'Parts of this PDF are stored in a way that viewers read differently, so another one may show more or less than you see here. To be safe, print it to a new PDF and use that.',
  redrawnFields:
    'This PDF leaves it to the viewer to draw some form fields. Chirograph drew their values: check them before signing.',
  signed:
    'This PDF already has a digital signature. It stays checkable in the attached original, and appears on the signed pages only as a picture.',
  comments:
    'This PDF has comments or marks that are hidden or that open on a click. They are left out of the signed pages, and stay in the attached original.',
  attachments:
    'This PDF has files attached to it. They are not shown, and stay inside the attached original.',
  missingGlyphs:
    'The PDF’s fonts lack these characters, so it will show each as its code: {characters}. They are signed as typed.',
});

/** Whether a PDF's pages show what was signed. */
export const pagesWords = catalogue('pages', {
  'name.match': 'The pages show what was signed',
  'name.differ': 'The pages are not what was signed',
  'name.unchecked': 'The pages were not checked',
  match: 'The pages were drawn again from the record, and this PDF is the same.',
  noPages: 'This is a bare record, so there are no pages to check.',
  noRecord: 'With no valid record, there is nothing to check the pages against.',
  newerLayout:
    'This PDF uses page layout {layout}, which this Chirograph does not know. Rely only on the signed text shown here, or update Chirograph.',
  encrypted:
    'This PDF was encrypted after it was made, so its pages cannot be checked. Rely only on the signed text shown here.',
  failed: 'The pages could not be checked. Rely only on the signed text shown here. {cause}',
  noLayout:
    'The record is attached to pages that Chirograph did not make. Rely only on the signed text shown here.',
  updated:
    'This PDF was changed after it was made: an update was added to the file. Rely only on the signed text shown here.',
  irregular:
    'This PDF is damaged or holds hidden parts, so viewers may show different things. Rely only on the signed text shown here.',
  pageCount:
    'Pages were added or removed: this PDF has {found}, and the record gives {expected}. Rely only on the signed text shown here.',
  pageChanged: 'Page {number} is not as the record gives it. Rely only on the signed text shown here.',
  changed:
    'Something was added to this PDF or changed in it that can alter what a viewer shows. Rely only on the signed text shown here.',
  strayFile:
    'This PDF carries an attachment that was altered or that nobody signed. Rely only on the signed text and files shown here.',
  overstated:
    'The pages show the signed text, but claim more for the key of {name} than can be confirmed here. The claim is false, or rests on a maker’s certificate that is not trusted here, or no longer is. Rely only on the level shown here.',
  tooLong:
    'The terms hold too many lines or hidden characters for their pages to be drawn again. Rely only on the signed text shown here.',
  documentAbsent:
    'The document "{name}" is part of the signed terms, but its pages are missing from this PDF. Get a whole copy from another signer before you rely on this one.',
  fileAbsent: 'The file "{name}" is part of what was signed, but is not here. Only its hash is.',
});
