import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('cli-ceremony', {
  about: '{path}: {cause}',
  ambiguousAmount: '--amount {typed} can be read two ways. Write {whole} or {fraction}0.',
  currencyMissing: '--amount needs --currency, such as EUR.',
  encodingAdvice: 'If they are wrong, name the encoding with --encoding.',
  passwordPrompt: 'Password of {name}',
  noTerms: 'Give the terms with --terms FILE, or a PDF with --attach FILE.',
  rolesAndSigners: '--role was given {roles} times, but --signers is {signers}.',
  stoppedAtWarnings: 'Nothing was signed. Mend the above, or add --yes to sign as it is.',
  demoDesk: 'Practice desk',
  demoVisitor: 'Practice visitor',
  demoNumberedVisitor: 'Practice visitor {number}',
  demoTitle: 'Sale of a bicycle',
  demoDetails:
    'The seller sells one blue city bicycle to the buyer.\n\n1. The buyer pays the price on collection.\n2. The bicycle is sold as seen, in working order.\n3. The seller owns it, and nobody else has a right to it.',
  demoOffer: 'Offer   {bytes} bytes   {words}',
  demoAnswer: 'Answer  {bytes} bytes   {words}',
  demoSeal: 'Sealed with practice keys. Check it with: chirograph verify {path}',
  offerWords: 'The offer’s words: {words}',
  offerNext: 'Send this file to the next signer, and tell them the words some other way, such as by phone.',
  answerWords: 'The answer’s words: {words}',
  answerNext:
    'Send this file back, and tell the first signer the words some other way. The contract is unconfirmed until their receipt comes.',
  answeredBefore: 'You have signed this offer already. This is the same answer again.',
  confirmSign: 'Sign this contract? Type "sign":',
  needsYes: 'Nothing was signed. Read the terms above, then add --yes to sign or --decline.',
  notSigned: 'Nothing was signed.',
  notHeld: 'The offer does not carry "{name}". Give it with --attach, or you sign its hash unseen.',
  savedForReading: 'Read the attached files before you sign. --save-files DIR writes them out.',
  confirmWords: 'Ask the signer for their words, some other way than the file came. Type them:',
  needsWords:
    'Ask the signer for their words, and give them with --words. --unconfirmed goes on without, and the seal says so.',
  wordsDiffer:
    'The words differ, so this answer is not from the person who gave them to you. Nothing was sealed.',
  noSuchCeremony:
    'This archive has no open offer for this file. It was sealed, declined or abandoned, or made with another --archive.',
  noSuchAnswer:
    'This archive has no answer that awaits this receipt. It was taken already, or made with another --archive.',
  ownOffer:
    'This offer was made in this same archive. Another signer needs a key and an --archive of their own.',
  otherOfferSigned:
    'You have already signed a different offer with this contract’s number. Ask for a new offer.',
  sealAlone: 'Nobody else is to sign. Give this file to `chirograph seal`.',
  needsReceipt: 'Name a file for the other signers’ receipt with --receipt, and run this again.',
  acceptAdvice: 'The key of {name} is below the minimum. Add --accept-below-minimum to accept it.',
  refusedByPolicy: 'The key of {name} is below the minimum, and the settings say to refuse such keys.',
  sealed: 'Sealed, and archived as {path}',
  receiptNext: 'Send the receipt to every other signer.',
  needsNext: 'Another signer is to come. Name a file for their offer with --next.',
  needsName: 'Give your name with --name.',
});
