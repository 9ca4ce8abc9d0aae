/** Types whose counterpart no longer exists. Their interfaces are kept, so that models open, show and save them. */
import { definePlugin, integer, numbered, string, text, whole } from "../../sdk/mod.ts";

const RETIRED = { support: "unavailable", create: () => ({}) } as const;

export default [
  definePlugin({
    ...RETIRED,
    id: "asterics.Skype",
    category: "Communication",
    summary: "Made and answered calls in Skype.",
    note: "Skype has shut down. Start another program for calls with ApplicationLauncher and work it with Keyboard, " +
      "or use AndroidPhoneControl.",
    inputs: { skypeID: string("Whom to call") },
    outputs: { callerID: string("Who was calling") },
    listeners: {
      ...numbered("callUser", 1, 5, (n) => `Called user${n}`),
      call: "Called skypeID",
      cancelCall: "Hung up",
      answerCall: "Answered",
    },
    triggers: { incomingCall: "Someone was calling", callFinished: "A call had ended" },
    properties: numbered("user", 1, 5, (n) => text(" ", `The Skype name of contact ${n}`)),
  }),
  definePlugin({
    ...RETIRED,
    id: "asterics.PhoneControl",
    category: "Phone Interface",
    summary: "Made calls and sent messages through a Windows Mobile phone.",
    note: "It needs a Windows Mobile phone and a closed Bluetooth library. Use AndroidPhoneControl or GSMModem.",
    inputs: {
      phoneID: string("The number to call or write to"),
      SMSContent: string("The text of a message"),
      command: string("A command for the phone"),
    },
    outputs: {
      remotePhoneID: string("The number that called or wrote"),
      receivedSMS: string("The text of a message that came"),
      errorNumber: integer("The number of an error"),
    },
    listeners: {
      sendSMS: "Sent the message",
      makePhoneCall: "Called the number",
      acceptPhoneCall: "Answered",
      dropPhoneCall: "Hung up",
      reconnect: "Connected to the phone again",
    },
    triggers: {
      idleState: "The phone was idle",
      ringState: "It was ringing",
      connectedState: "A call was on",
      newSMS: "A message had come",
      error: "Something had failed",
    },
    properties: {
      defaultPhoneID: text("", "The number to use without phoneID"),
      bluetoothPhoneName: text("", "The phone's Bluetooth name"),
      port: whole(-1, "The Bluetooth port"),
    },
  }),
  definePlugin({
    ...RETIRED,
    id: "asterics.proxy.remoteconsumer",
    category: "Communication",
    summary: "Was a prototype for passing values to another program.",
    note: "The original never finished it: its one input leads nowhere. Use NetConnection, WebSocket or OscOutClient.",
    inputs: { proxy_in: integer("The value to pass on") },
  }),
];
