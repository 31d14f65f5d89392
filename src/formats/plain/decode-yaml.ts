import type { Decoder } from '../format';
import { MAX_YAML_LENGTH, parseYaml } from '../shared/text/yaml';

/** A syntax error is a warning here, since the text is still worth showing. */
export const decodeYaml: Decoder = async (context) => {
  const text = await context.text();
  if (text.text.length <= MAX_YAML_LENGTH) {
    context.attempt('the YAML', () => parseYaml(text, context.file.path, context.tree));
  }
  return { text };
};
