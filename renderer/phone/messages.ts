import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('phone', {
  cannotStart: 'Chirograph cannot run here',
  insecure:
    'This page was opened without HTTPS, so the browser allows it no keys and no camera. Open its https:// address.',
  framed: 'This app is being shown inside another site. Open its own address instead.',
  crashed: 'Something went wrong',
  nothingLost: 'Everything that you signed is still on this phone.',
  reload: 'Start the app again',
  loading: 'One moment…',
  cancel: 'Cancel',
  done: 'Done',
  newerStorage:
    'A newer version of this app has stored contracts here. To get that version, go online, close every window of the app, and open it again.',
  noStorage:
    'The browser lets this app store nothing, so it could not keep a key or a contract. Allow site data, and leave private browsing. ({cause})',
  changedElsewhere:
    'This contract was signed, sealed or removed in another tab, so nothing was changed here. Start the app again.',
  cannotStore:
    'This could not be stored on the phone, so it went no further. Free some space, then try again. ({cause})',

  welcome: 'Sign contracts in person',
  welcomeLead:
    'This phone reads a contract from the other side’s screen, and you sign it with a key of your own. No account is needed.',
  name: 'Your name',
  nameHint: 'As it should appear on contracts. You can change it later.',
  makeKey: 'Make my key',
  makeKeyHint: 'The phone will ask for your fingerprint, face or screen lock. Stay online for this one step.',
  useSecurityKey: 'Use a security key',
  useSoftwareKey: 'Use a software key',
  makePracticeKey: 'Make a practice key',
  softwareKeyCaveat:
    'A software key is kept by this browser and asks for no fingerprint or PIN. Each contract will say so, and a desk may refuse it.',
  installFirst:
    'On an iPhone, first choose Share, then Add to Home Screen, and go on from there. The Home Screen app does not see what Safari stored.',

  noWebAuthn: 'This browser cannot use the phone’s protected keys. Open the app in Chrome or Safari.',
  noScreenLock:
    'This device offers no protected key. Set a screen lock and try again, or use a security key.',
  badAddress:
    'A protected key needs a site with a name and a valid certificate. Open the app by such an address.',
  keyRefused:
    'No key was made: it was cancelled, took too long, or the phone could not check that it is you. Try again.',
  signRefused:
    'The key did not sign: it was cancelled, took too long, or the key is no longer on this phone. Some keys sign only when online. Try again.',
  keyFailed: 'The phone’s key store failed. Try again. ({cause})',
  notVerified: 'This key does not check a PIN, fingerprint or face. Set one up, then try again.',
  keyGone: 'The key that made this offer is no longer on this phone. Make a new offer.',

  home: 'Ready to sign',
  homeLead: 'When the other side shows a moving code, read it with this phone.',
  readOffer: 'Read an offer',
  writeOffer: 'Make an offer',
  checkFile: 'Check a file',
  settings: 'Settings',
  contracts: 'Your contracts',
  noContracts: 'Contracts that you sign will be kept here.',
  'standing.sealed': 'Sealed',
  'standing.unconfirmed': 'Unconfirmed',
  'standing.offered': 'Not answered',
  practice: 'Practice',
  unsaved: 'PDF not saved',
  updateReady: 'A new version of this app is ready.',
  update: 'Update now',
  updateBlocked:
    'The app is open in another tab or window, perhaps in the middle of signing. Close that first.',
  'offline.ready': 'This app works offline.',
  'offline.loading': 'Storing the app for use offline. Stay online for a moment.',
  'offline.unavailable':
    'The app could not be stored for use offline, so it needs a connection. Start it again to retry.',

  'step.read': 'Read',
  'step.sign': 'Sign',
  'step.answer': 'Answer',
  'step.receipt': 'Receipt',
  'step.write': 'Write',
  'step.offer': 'Offer',
  'step.seal': 'Seal',
  scanOffer: 'Read the offer',
  holdUp: 'Turn this screen towards the other side’s camera.',
  readAgain: 'Read again',
  strayReceipt:
    'This is a receipt for a contract that this phone did not sign. Ask the other side to show an offer.',
  notPractice:
    'This is a real offer, and a practice phone signs only practice offers. Read it with a real phone.',
  ownOffer: 'This offer was made on this phone. The other signer reads it with their own.',
  numberReused:
    'This offer has the number of a different contract on this phone, which no honest offer has. Do not sign it, and ask for a new one.',
  replayed: 'You already signed this',
  replayedLead: 'This phone has answered this offer, and will not sign it twice.',
  showAnswer: 'Show my answer again',
  openContract: 'Open the contract',

  review: 'Read before you sign',
  offerWords: 'The other screen should show these words. If it does not, do not sign.',
  signedSoFar: 'Signed so far',
  firstMeeting: 'You have not signed with "{name}" before. Names are self-declared.',
  knownKey: 'You have signed with "{name}" before, and their key is the same.',
  newKeyTitle: 'Known name, new key',
  newKey:
    'You have signed with "{name}" before, but with a different key. They may have a new device, or someone may be using their name. Ask before you sign.',
  acceptNewKey: 'I have checked why the key is new',
  fileAbsent:
    'This file did not come with the offer. Get a copy onto this phone and choose it, and the phone will check that it is the same.',
  pickFile: 'Choose the file',
  yourSignature: 'Your signature',
  yourRole: 'Your role: {role}',
  signsWithSoftware: 'You sign with a software key, and the contract will say so.',
  sign: 'Sign',
  signWithSoftware: 'Sign with a software key',
  decline: 'Decline',
  declined: 'You declined',
  declinedLead: 'Nothing was signed. Pass this on, so that the other side need not wait.',

  answer: 'Give your answer',
  answerWords: 'Once it is read, the other screen must show these words.',
  toReceipt: 'Next: read the receipt',
  scanReceipt: 'Read the receipt',
  receiptWords: 'The other side seals once their screen shows these words.',
  later: 'Do this later',

  contract: 'Your contract',
  unconfirmedTitle: 'Unconfirmed',
  unconfirmed:
    'You signed, but this phone has no receipt, so it cannot tell whether the other side sealed the contract. Read the receipt, or open their PDF with "Check a file".',
  offeredTitle: 'Not answered',
  offered: 'You signed this offer. It takes effect only when it is answered and you seal it.',
  showOffer: 'Show the offer again',
  showReceipt: 'Show the receipt again',
  saveNowTitle: 'Save your copy now',
  saveNow: 'A browser can clear its storage without asking. The PDF is your lasting proof.',
  savedAlready: 'The PDF was handed to this phone to save. Check that you can find it.',
  savePdf: 'Save the PDF',
  saveUnsealed: 'Save an unconfirmed PDF',
  yourCodes: 'Codes for your concealed numbers',
  yourCodesHint:
    'Give someone a number and its code, and they can check it against the contract. The codes are not in the PDF, so copy them somewhere safe.',
  more: 'More',
  duress: 'I did not sign this freely',
  duressHint:
    'This note stays on this phone. It is not part of the contract, tells nobody and proves nothing.',
  duressAt: 'Noted at {time}.',
  remove: 'Remove from this phone',
  removeTitle: 'Remove this contract?',
  removeWarning:
    'This does not withdraw your signature. Without a saved PDF you will have no copy, and the codes for your concealed numbers will be lost.',
  removeConfirm: 'Remove it',

  compose: 'Make an offer',
  composeLead: 'Write the terms, and the other person signs on their own phone.',
  title: 'Title',
  details: 'Terms',
  amount: 'Amount',
  currency: 'Currency',
  currencyHint: 'Three letters, such as EUR.',
  jurisdiction: 'Jurisdiction',
  titleMissing: 'Give the contract a title.',
  notCurrency: 'Type three letters, such as EUR.',
  whichAmount: 'Which amount do you mean?',
  wholeAmount: 'A whole number: the mark only groups the digits.',
  fractionAmount: 'The mark is a decimal point.',
  chooseAmount: 'Choose the amount that you mean.',
  toReview: 'Review',
  signOffer: 'Sign the offer',
  edit: 'Change the terms',
  giveOffer: 'Give the offer',
  giveOfferWords: 'The other phone will show these words above the terms.',
  toAnswer: 'Next: read the answer',
  scanAnswer: 'Read the answer',
  compare: 'Compare the words',
  compareLead: 'Seal only if the other phone shows exactly these words.',
  seal: 'They match: seal',
  wordsDiffer: 'They differ',
  wordsDifferNotice:
    'That answer did not come from the phone in front of you, and was dropped. Read the answer again.',
  giveReceipt: 'Give the receipt',
  giveReceiptLead: 'The contract is sealed. The receipt gives the other phone its copy.',

  checkLead:
    'Choose a signed PDF, a record, or photos of a printout’s codes. It is checked on this phone, and goes nowhere.',
  chooseFile: 'Choose a file',
  checking: 'Checking…',
  oneFile: 'Choose one PDF or record at a time, or only the pictures of one printout.',
  confirmedByFile: 'This file holds the seal of a contract that you signed, so your copy is now confirmed.',

  saveName: 'Save the name',
  yourKey: 'Your key',
  fingerprint: 'Fingerprint',
  softwareKey: 'This is a software key.',
  newKeyButton: 'Make a new key',
  newKeyHint: 'Contracts that you have signed still verify. Desks will see a new key.',
  trust: 'Trust files',
  trustHint:
    'The makers’ roots come with the app. Add a root, a witness or a revocation list only from someone you trust: it changes what this phone calls secure hardware.',
  addTrust: 'Add trust files',
  removeNamed: 'Remove {name}',
  trustRefused: '"{name}" was not added. {cause}',
  about: 'This app',
  build: 'Build hash',
  buildHint:
    'The same source always builds to the same hash. The app works this out about itself, so it catches a wrong upload, not a dishonest host.',
  persistent: 'The browser has agreed to keep this app’s data.',
  notPersistent: 'The browser may clear this app’s data. Add the app to your home screen, and save each PDF.',
  duressHelpTitle: 'If someone forces you to sign',
  duressHelp:
    'Before you sign, tap the heading "Your signature" three times. Nothing changes on the screen, and a note is kept with the contract, under More. You can also add it there afterwards. It calls nobody, and is not part of the contract.',
});
