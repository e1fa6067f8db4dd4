import type { Words } from '../words.ts';

export const es: Words = {
  direction: 'ltr',
  decimalMark: ',',
  page: 'Página {number} de {total}',
  practice: 'PRÁCTICA: este no es un contrato real',
  type: 'Tipo',
  category: 'Categoría',
  amount: 'Importe',
  currency: 'Moneda',
  jurisdiction: 'Jurisdicción',
  offered: 'Ofrecido',
  expires: 'Oferta válida hasta',
  terms: 'Condiciones',
  documentShown:
    'Las páginas anteriores son el documento que se indica más abajo. Forman parte de las condiciones.',
  documentMissing:
    'El documento que se indica más abajo forma parte de las condiciones, pero falta en esta copia. Pídalo a otro firmante.',
  documentUnshown:
    'El documento que se indica más abajo forma parte de las condiciones, pero sus páginas no pueden mostrarse aquí. Ábralo desde los adjuntos de este PDF.',
  signatures: 'Firmas',
  'status.sealed':
    'Firmado y sellado. Todos firmaron y el primer firmante selló el contrato. Según la oferta, surte efecto al sellarse.',
  'status.unsealed':
    'Firmado, pero sin sellar. Nada muestra que el primer firmante aceptara a los demás, y la oferta solo surte efecto al sellarse.',
  'status.incomplete':
    'No todos han firmado. La oferta solo surte efecto cuando todos hayan firmado y esté sellada.',
  unattended: 'Firmado en un puesto de autoservicio, sin operador presente.',
  role: 'Función',
  'role.party': 'Parte',
  'role.witness': 'Testigo',
  'role.notary': 'Notario',
  'role.guarantor': 'Avalista',
  'role.representative': 'Representante',
  'role.interpreter': 'Intérprete',
  notSigned: 'Sin firmar',
  signed: 'Firmado',
  'time.LOCAL:WARNING': 'Según el reloj del firmante, que puede estar equivocado.',
  'time.NTP': 'Según el reloj del firmante, que su dispositivo declara sincronizado.',
  'time.RELAY': 'Según la hora firmada de un repetidor. Solo cuenta si usted confía en él.',
  assurance: 'Protección de la clave',
  'assurance.hardware':
    'Hardware seguro. El fabricante del dispositivo confirma que esta clave se guarda en hardware seguro.',
  'assurance.witnessed':
    'Hardware seguro, atestiguado. Un testigo de confianza confirmó que esta clave se guarda en un chip de seguridad auténtico.',
  'assurance.deferred':
    'Hardware sin confirmar. Se declara que esta clave está en hardware seguro, pero un tercero no puede confirmarlo.',
  'assurance.none':
    'Sin prueba de hardware. Nada muestra dónde se guarda esta clave, así que pudo haberse copiado.',
  fingerprint: 'Huella de la clave',
  email: 'Correo electrónico',
  location: 'Ubicación declarada',
  phoneHash: 'Teléfono (hash)',
  identityHash: 'N.º de identidad (hash)',
  note: 'Nota',
  belowMinimum: 'Esta clave no alcanzaba el mínimo del primer firmante y se aceptó por decisión expresa.',
  initiatorScreen: 'Leyó las condiciones en la pantalla del primer firmante, no en un dispositivo propio.',
  notHeld: 'Firmó sin tener',
  seal: 'Sello',
  sealed: 'Sellado',
  words: 'Palabras de cotejo',
  'words.operator': 'Confirmadas por el operador.',
  'words.visitor': 'Confirmadas por el visitante.',
  'words.nobody': 'Nadie confirmó que coincidieran.',
  finalHash: 'Hash final',
  files: 'Archivos',
  'file.document': 'Documento',
  'file.evidence': 'Prueba',
  'file.photo': 'Foto del firmante {number}',
  attached: 'Adjunto a este PDF.',
  missing: 'Falta en esta copia. Solo consta su hash.',
  checking: 'Cómo comprobar este contrato',
  howToCheck:
    'Lo firmado es el registro adjunto a este PDF. Estas páginas solo lo muestran y no prueban nada por sí solas. Abra el PDF en un verificador de Chirograph, que no necesita red: comprueba cada firma y si las páginas coinciden.',
  basis:
    'La protección de las claves figura tal como la hallaría un tercero que solo confíe en los certificados raíz de fabricantes incluidos en Chirograph. Quien confíe además en un testigo o en otras raíces puede hallar más. Los nombres son los que escribieron los firmantes: una firma muestra qué clave firmó, no quién la tenía.',
  codePoints:
    'Un código entre corchetes, como [U+202E], representa un carácter oculto o que no puede dibujarse aquí.',
  annex:
    'Declaraciones añadidas tras la firma, como sellos de tiempo: {count}. Un verificador comprueba cada una por separado.',
  paper: 'Copia en papel',
  paperCodes:
    'Estos códigos contienen el registro firmado, sin sus archivos. Bastan {needed} cualesquiera de los {total}. Para comprobar una copia impresa, escanéelos o fotografíelos, abra las imágenes en un verificador de Chirograph y compare el texto que muestra con el papel.',
  paperTooLarge:
    'Este registro es demasiado grande para imprimirlo en códigos, así que una copia impresa no puede comprobarse. Conserve el PDF.',
  'carrier.offer': 'Una oferta para firmar',
  'carrier.answer': 'Una respuesta firmada a una oferta',
  'carrier.decline': 'Una negativa a firmar',
  'carrier.receipt': 'El recibo de un contrato sellado',
  carrierNotice: 'Este PDF es un sobre, no un contrato. Nada en esta página está firmado.',
  carrierHow:
    'Abra este archivo en Chirograph, que comprueba el adjunto y se lo muestra. Envíe el archivo tal cual: al imprimirlo o exportarlo se pierde el adjunto.',
  title: 'Título',
  from: 'De',
  contract: 'Contrato',
};
