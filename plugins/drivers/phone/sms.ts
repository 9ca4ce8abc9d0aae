/** SMS as the hex PDUs of 3GPP TS 23.040. Text never meets an AT command line, so it cannot end one. */
import { Deliver, parse, Submit, utils } from "node-pdu";

const { Data, DCS, Header, Helper, Part, SCA, SCAType } = utils;

export interface SmsPart {
  sender: string;
  text: string;
  /** For a long message: what its parts have in common, and this one's place from 1. */
  series?: { reference: number; count: number; place: number };
}

/** One PDU for each part, each for the SIM's own service centre. `reference` tells long messages apart. */
export function submitPdus(number: string, text: string, reference: number): string[] {
  // The library's tables mark their gaps with a backtick, and it cuts parts without counting two-septet characters.
  const letters = [...text.toWellFormed()];
  const septets = (letter: string): number => Helper.ALPHABET_7BIT.includes(letter) ? 1 : 2;
  const plain = !/[`\p{Cc}]/u.test(text.replace(/[\r\n]/g, "")) &&
    letters.every((letter) => (Helper.ALPHABET_7BIT + Helper.EXTENDED_TABLE).includes(letter));
  const pieces = plain ? cut(letters, septets, 160, 152) : cut(letters, (letter) => letter.length, 70, 66);

  const parts = pieces.map((piece, index) => {
    const header = pieces.length > 1
      ? new Header({ POINTER: reference, SEGMENTS: pieces.length, CURRENT: index + 1 })
      : undefined;
    const { result, length } = plain ? Helper.encode7Bit(piece) : Helper.encode16Bit(piece);
    // The header has seven bytes, which are exactly eight septets.
    return new Part(result, length + (header ? plain ? 8 : 7 : 0), piece, header);
  });
  const address = new SCA(true, { type: new SCAType(number.startsWith("+") ? 0x91 : 0x81) });
  const submit = new Submit(address.setPhone(number.replace("+", ""), false), new Data({ parts }), {
    dataCodingScheme: new DCS({ textAlphabet: plain ? DCS.ALPHABET_DEFAULT : DCS.ALPHABET_UCS2 }),
  });
  submit.type.setUserDataHeader(Number(parts.length > 1));
  return submit.getPartStrings();
}

/** Undefined for what is no text message, such as a delivery report. */
export function readDeliverPdu(hex: string): SmsPart | undefined {
  try {
    const pdu = parse(hex);
    if (!(pdu instanceof Deliver) || !/^([\da-f]{2})+$/i.test(hex)) return;
    const { phone, type } = pdu.address;
    const header = pdu.data.parts[0]?.header;
    const [reference, count = 1, place = 1] = [header?.getPointer(), header?.getSegments(), header?.getCurrent()];
    return {
      sender: (type.type === SCAType.TYPE_INTERNATIONAL ? "+" : "") + (phone ?? "").replace(/^\+/, ""),
      text: pdu.data.getText(),
      ...count > 1 && reference !== undefined && { series: { reference, count, place } },
    };
  } catch {
    return undefined;
  }
}

function cut(letters: string[], sizeOf: (letter: string) => number, alone: number, inSeries: number): string[] {
  if (letters.reduce((sum, letter) => sum + sizeOf(letter), 0) <= alone) return [letters.join("")];
  const pieces: string[] = [];
  let room = 0;
  for (const letter of letters) {
    if (sizeOf(letter) > room) room = (pieces.push(""), inSeries);
    pieces[pieces.length - 1] += letter;
    room -= sizeOf(letter);
  }
  return pieces;
}
