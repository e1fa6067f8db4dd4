import { catalogue } from '../text/message.ts';

export const say = catalogue('terms', {
  notAmount:
    '"{typed}" is not an amount. Type digits only, such as 1250.50 or 1 250,50, with no sign or currency.',
  amountTooLong: 'An amount has at most 24 digits before the decimal mark and 12 after it.',
  empty: 'The file holds no text.',
  tooLarge: 'The terms are longer than 1 MB. Bring them as a PDF instead.',
  titleTooLong: 'The first line is too long to be a title. Put a short title on a line of its own above it.',
  isPdf: 'This is a PDF. Bring it as the contract’s document, not as text.',
  oldWord:
    'This is an old .doc file, or a Word file with a password. Save it as .docx with no password, or as a PDF.',
  openDocument: 'This is an OpenDocument file. Save it as plain text, .docx or PDF.',
  richText: 'This is an RTF file. Save it as plain text, .docx or PDF.',
  notText: 'This is not a text, Markdown or .docx file.',
  separator: 'Line {line} holds the control character RS or US, which cannot be signed. Remove it.',
  strayByte:
    'Line {line} holds a byte that is not UTF-8, though the rest is. Type that line again, and save the file.',
  unknownEncoding: '"{encoding}" is not a known encoding. Try one of: {known}.',
  wrongEncoding: 'The file cannot be read as {encoding}.',
  guessedEncoding: 'The file does not say how it is encoded, and was read as {encoding}. Check its letters.',
  damagedWord:
    'This is not a .docx file, or it is damaged. Open it in your word processor and save it again.',
  wordTooLarge: 'This Word file unpacks to more than {limit} MB of text. Bring it as a PDF instead.',
  wordTooComplex: 'This Word file holds too much formatting to read. Bring it as a PDF instead.',
  'word.tracked': 'The Word file has tracked changes. They were read as if accepted.',
  'word.hidden': 'The Word file has hidden text, which was left out.',
  'word.struck': 'The Word file has struck-through text. It is shown between ~~ marks.',
  'word.pictures':
    'The Word file has pictures, symbols or formulas, which were left out. To keep them, bring it as a PDF.',
  'word.margins': 'The Word file’s headers, footers and comments were left out.',
  'word.numbering':
    'The Word file numbers a list in a style that was replaced by 1, 2, 3. Check any references to it.',
  hiddenText:
    'The text holds hidden characters. Every signer will see each as a code in brackets, such as [U+202E].',
  blankLeft: 'The text still has a blank in double curly brackets.',
  badTemplate: 'This is not a Chirograph template: {cause}',
  newerTemplate: 'This template was made by a newer Chirograph. Update the desk to use it.',
  noChoices: 'The field "{label}" is a choice, so it needs something to choose from.',
  templateSkipped: 'The template file "{name}" was skipped. {cause}',
  fieldMissing: 'Fill in "{label}".',
  fieldInvalid: 'The value of "{label}" is not one that this field takes.',
});
