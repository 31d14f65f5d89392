import type { Decoder } from '../format';
import { parseJson } from '../shared/text/json';
import { parseXml, xmlText } from '../shared/text/xml';

// A syntax error is a warning here, since the text is still worth showing.

export const decodeJson: Decoder = async (context) => {
  const text = await context.text();
  context.attempt('the JSON', () => parseJson(text, context.tree));
  return { text };
};

export const decodeXml: Decoder = async (context) => {
  const text = await xmlText(context);
  context.attempt('the XML', () => parseXml(text, context.tree));
  return { text };
};
