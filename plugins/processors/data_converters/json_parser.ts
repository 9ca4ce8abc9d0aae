import { boolean, definePlugin, flag, string } from "../../sdk/mod.ts";
import { jsonFields } from "./json_fields.ts";

/** These travel on a channel, where models compare them, so they are the original's to the letter. */
const ERRORS = {
  noText: "No input at port jsonInputString.",
  noName: "No input at port jsonFieldName.",
  noObject: "No parsed json object available.",
  notJson: "jsonInputString has an invalid format and cannot be parsed.",
  noField: (name: string) => `Field with name ${name} could not be found in parsed json object.`,
};

export default definePlugin({
  id: "asterics.JsonParser",
  category: "Data Converters",
  summary: "Reads single fields out of a JSON object.",
  details: "Send the text and raise `parseInput`. Then, for each field, send its name and raise `readNextField`. " +
    "A field that holds an object is sent as JSON, for a second parser to read.",
  inputs: {
    jsonInputString: string("The JSON text"),
    jsonFieldName: string("The name of the field to read next"),
    keepParsedObject: boolean("Replaces the property keepParsedObject"),
  },
  outputs: {
    jsonFieldValue: string("The field's value, or empty after an error"),
    latestReadFieldName: string("The name that was asked for"),
    error: string("What went wrong, or empty after a success"),
  },
  listeners: {
    parseInput: "Parses the last text",
    readNextField: "Sends the field with the last name",
    rejectParsedObject: "Forgets the parsed object",
  },
  triggers: {
    inputParsed: "The text is a JSON object",
    fieldValueAvailable: "The field was sent",
    fieldValueNotFound: "The object has no such field",
    fieldValueInvalidFormat: "Never raised: every value can be sent as text",
    invalidInputFormat: "The text is not a JSON object",
    missingJsonInput: "There is no text to parse, or no object to read from",
    missingFieldName: "No field was named",
  },
  properties: { keepParsedObject: flag(true, "Whether the object is kept after a field has been read") },
  create({ properties, send, raise }) {
    let [source, wanted] = ["", ""];
    let fields: Map<string, string> | undefined;

    function parseInput(): void {
      if (source === "") {
        send.error(ERRORS.noText);
        return raise.missingJsonInput();
      }
      const parsed = fields = jsonFields(source);
      send.error(parsed ? "" : ERRORS.notJson);
      raise[parsed ? "inputParsed" : "invalidInputFormat"]();
    }

    function readNextField(): void {
      const name = wanted;
      if (name === "" || !fields) {
        send.error(name === "" ? ERRORS.noName : ERRORS.noObject);
        send.latestReadFieldName(name);
        send.jsonFieldValue("");
        return raise[name === "" ? "missingFieldName" : "missingJsonInput"]();
      }
      const value = fields.get(name);
      send.latestReadFieldName(name);
      if (value === undefined) {
        send.error(ERRORS.noField(name));
        send.jsonFieldValue("");
        return raise.fieldValueNotFound();
      }
      if (!properties.keepParsedObject) fields = undefined;
      send.jsonFieldValue(value);
      send.error("");
      raise.fieldValueAvailable();
    }

    return {
      inputs: {
        jsonInputString: (value) => source = value,
        jsonFieldName: (value) => wanted = value,
        keepParsedObject: (value) => properties.keepParsedObject = value,
      },
      listeners: { parseInput, readNextField, rejectParsedObject: () => fields = undefined },
    };
  },
});
