import { Match, type Sample } from '../format';

const COMMENTS = /\/\/[^\r\n]*|\/\*[^]*?(\*\/|$)/g;
const SHADER_START = /^[^\s{}]+\s*\{/;
const SHADER_WORD =
  /[\s{](surfaceparm|qer_editorimage|implicit(map|mask|blend)|rgbgen|blendfunc|(clamp)?map\s+(\$|[\w-]+\/))/i;
const SKIN_LINE = /^"?[^,"{}]+"?\s*,\s*("?(\*off|[^,"]*[/\\][^,"]*|[^,"]*\.\w{3})"?)?$/;
const SKIN_PATH = /,.*(models|textures)[/\\]/i;
const CONFIG_ROW = /^(\w[\w-]*\s+)?\d+\s+-?\d+\s+-?\d+\s+-?\d+(\s|$)/;
const CONFIG_MARK =
  /^(STARTANIMS|footsteps\s|headoffset\s|sex\s+[mfn]\b|(BOTH|TORSO|LEGS)_\w+\s+\d)/i;
/** Each mark has one of these, and seeking them is far quicker than taking the text apart. */
const CONFIG_WORD = /STARTANIMS|footsteps|headoffset|sex|BOTH_|TORSO_|LEGS_/i;

function code({ text }: Sample): string {
  return text.replace(COMMENTS, '').trim();
}

/** Longer lines are no part of these scripts, and would make the patterns slow. */
function lines(sample: Sample): string[] {
  return code(sample)
    .split(/[\r\n]+/)
    .map((line) => line.trim().slice(0, 200))
    .filter(Boolean);
}

export function byFirstWord(word: string): (sample: Sample) => Match {
  const pattern = new RegExp(`^${word}\\s*\\{`, 'i');
  return (sample) => (pattern.test(code(sample)) ? Match.certain : Match.no);
}

export function detectShaderScript(sample: Sample): Match {
  const script = code(sample);
  const isNamed = sample.extension === 'shader' && sample.text !== '';
  if (isNamed && (script === '' || SHADER_START.test(script))) return Match.likely;
  return SHADER_START.test(script) && SHADER_WORD.test(script) ? Match.plausible : Match.no;
}

export function detectSkin(sample: Sample): Match {
  if (sample.extension !== 'skin' && !SKIN_PATH.test(sample.text)) return Match.no;
  const found = lines(sample);
  if (sample.extension === 'skin' && found.some((line) => line.includes(','))) return Match.likely;
  const fitting = found.filter((line) => SKIN_LINE.test(line));
  const namesPaths = fitting.some((line) => SKIN_PATH.test(line));
  return namesPaths && fitting.length >= found.length * 0.8 ? Match.plausible : Match.no;
}

export function detectAnimationConfig(sample: Sample): Match {
  const isNamed = /(anim[^/]*\.cfg|\.aninc|\.anim)$/i.test(sample.path);
  if (!isNamed && !CONFIG_WORD.test(sample.text)) return Match.no;
  const found = lines(sample);
  const hasRows = found.some((line) => CONFIG_ROW.test(line));
  const hasMark =
    found.some((line) => CONFIG_MARK.test(line)) || /\/\/\s*BOTH_DEATH1/.test(sample.text);
  if (isNamed && (hasRows || hasMark)) return Match.likely;
  return hasRows && hasMark ? Match.plausible : Match.no;
}
