import type { Words } from '../words.ts';

export const de: Words = {
  direction: 'ltr',
  decimalMark: ',',
  page: 'Seite {number} von {total}',
  practice: 'ÜBUNG: Dies ist kein echter Vertrag',
  type: 'Art',
  category: 'Kategorie',
  amount: 'Betrag',
  currency: 'Währung',
  jurisdiction: 'Rechtsordnung',
  offered: 'Angeboten',
  expires: 'Angebot gültig bis',
  terms: 'Bedingungen',
  documentShown: 'Die vorangehenden Seiten sind das unten genannte Dokument. Sie sind Teil der Bedingungen.',
  documentMissing:
    'Das unten genannte Dokument ist Teil der Bedingungen, fehlt aber in dieser Kopie. Bitten Sie einen anderen Unterzeichner darum.',
  documentUnshown:
    'Das unten genannte Dokument ist Teil der Bedingungen, seine Seiten lassen sich hier aber nicht zeigen. Öffnen Sie es aus den Anhängen dieser PDF-Datei.',
  signatures: 'Unterschriften',
  'status.sealed':
    'Unterzeichnet und versiegelt. Alle haben unterzeichnet, und der erste Unterzeichner hat den Vertrag versiegelt. Laut Angebot wird er mit der Versiegelung wirksam.',
  'status.unsealed':
    'Unterzeichnet, aber nicht versiegelt. Nichts belegt, dass der erste Unterzeichner die anderen angenommen hat, und das Angebot wird erst mit der Versiegelung wirksam.',
  'status.incomplete':
    'Nicht alle haben unterzeichnet. Das Angebot wird erst wirksam, wenn alle unterzeichnet haben und es versiegelt ist.',
  unattended: 'An einem Selbstbedienungsschalter unterzeichnet, ohne Personal.',
  role: 'Rolle',
  'role.party': 'Vertragspartei',
  'role.witness': 'Zeuge',
  'role.notary': 'Notar',
  'role.guarantor': 'Bürge',
  'role.representative': 'Vertreter',
  'role.interpreter': 'Dolmetscher',
  notSigned: 'Nicht unterzeichnet',
  signed: 'Unterzeichnet',
  'time.LOCAL:WARNING': 'Nach der eigenen Uhr des Unterzeichners, die falsch gehen kann.',
  'time.NTP': 'Nach der eigenen Uhr des Unterzeichners, die laut Gerät synchronisiert war.',
  'time.RELAY': 'Nach der signierten Zeit eines Relais. Sie zählt nur, wenn Sie diesem Relais vertrauen.',
  assurance: 'Schutz des Schlüssels',
  'assurance.hardware':
    'Sichere Hardware. Der Gerätehersteller bestätigt, dass dieser Schlüssel in sicherer Hardware liegt.',
  'assurance.witnessed':
    'Sichere Hardware, bezeugt. Ein vertrauenswürdiger Zeuge hat bestätigt, dass dieser Schlüssel in einem echten Sicherheitschip liegt.',
  'assurance.deferred':
    'Hardware nicht bestätigt. Dieser Schlüssel soll in sicherer Hardware liegen, doch Außenstehende können das nicht bestätigen.',
  'assurance.none':
    'Kein Hardware-Nachweis. Nichts belegt, wo dieser Schlüssel liegt; er könnte kopiert worden sein.',
  fingerprint: 'Schlüssel-Fingerabdruck',
  email: 'E-Mail',
  location: 'Angegebener Ort',
  phoneHash: 'Telefonnummer (Hash)',
  identityHash: 'Ausweisnummer (Hash)',
  note: 'Hinweis',
  belowMinimum:
    'Dieser Schlüssel lag unter dem Minimum des ersten Unterzeichners und wurde ausdrücklich angenommen.',
  initiatorScreen:
    'Hat die Bedingungen auf dem Bildschirm des ersten Unterzeichners gelesen, nicht auf einem eigenen Gerät.',
  notHeld: 'Signiert ohne die Datei',
  seal: 'Siegel',
  sealed: 'Versiegelt',
  words: 'Vergleichswörter',
  'words.operator': 'Vom Personal bestätigt.',
  'words.visitor': 'Vom Besucher bestätigt.',
  'words.nobody': 'Niemand hat bestätigt, dass sie übereinstimmten.',
  finalHash: 'Abschluss-Hash',
  files: 'Dateien',
  'file.document': 'Dokument',
  'file.evidence': 'Nachweis',
  'file.photo': 'Foto von Unterzeichner {number}',
  attached: 'An diese PDF-Datei angehängt.',
  missing: 'Fehlt in dieser Kopie. Nur der Hash ist enthalten.',
  checking: 'So prüfen Sie diesen Vertrag',
  howToCheck:
    'Unterzeichnet wurde der Datensatz im Anhang dieser PDF-Datei. Diese Seiten zeigen ihn nur und beweisen allein nichts. Öffnen Sie die Datei in einem Chirograph-Prüfprogramm, das kein Netz braucht: Es prüft jede Unterschrift und ob die Seiten übereinstimmen.',
  basis:
    'Der Schutz der Schlüssel ist so angegeben, wie ihn Außenstehende feststellen, die nur den mit Chirograph gelieferten Stammzertifikaten der Hersteller vertrauen. Wer auch einem Zeugen oder anderen Zertifikaten vertraut, kann mehr feststellen. Die Namen stammen von den Unterzeichnern selbst: Eine Unterschrift zeigt, welcher Schlüssel unterzeichnet hat, nicht, wer ihn besaß.',
  codePoints:
    'Ein Code in Klammern, etwa [U+202E], steht für ein Zeichen, das verborgen ist oder sich hier nicht darstellen lässt.',
  annex:
    'Nach der Unterzeichnung hinzugefügte Erklärungen, etwa Zeitstempel: {count}. Ein Prüfprogramm prüft jede einzeln.',
  paper: 'Papierkopie',
  paperCodes:
    'Diese Codes enthalten den unterzeichneten Datensatz ohne seine Dateien. Beliebige {needed} von {total} genügen. Um einen Ausdruck zu prüfen, scannen oder fotografieren Sie die Codes, öffnen die Bilder in einem Chirograph-Prüfprogramm und vergleichen den gezeigten Text mit dem Papier.',
  paperTooLarge:
    'Dieser Datensatz ist zu groß, um ihn als Codes zu drucken; ein Ausdruck lässt sich daher nicht prüfen. Bewahren Sie die PDF-Datei auf.',
  'carrier.offer': 'Ein Angebot zur Unterzeichnung',
  'carrier.answer': 'Eine unterzeichnete Antwort auf ein Angebot',
  'carrier.decline': 'Eine Ablehnung',
  'carrier.receipt': 'Die Quittung für einen versiegelten Vertrag',
  carrierNotice: 'Diese PDF-Datei ist ein Umschlag, kein Vertrag. Nichts auf dieser Seite ist unterzeichnet.',
  carrierHow:
    'Öffnen Sie diese Datei in Chirograph, das den Anhang prüft und Ihnen zeigt. Geben Sie die Datei unverändert weiter: Beim Drucken oder Exportieren geht der Anhang verloren.',
  title: 'Titel',
  from: 'Von',
  contract: 'Vertrag',
};
