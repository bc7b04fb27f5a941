// Which keys suggest a secret.

/** People choose these values, so they may hold any character. */
const PASSWORD =
  /passw|passphrase|passcode|(?:pwd|pswd?|(?:^|[^a-z]|user|db|bind|admin|key|store)(?:pass|pw))\d?$/i;
const ANYWHERE =
  /token|secret|credential|signature|authorization|cookie|sess(?:ion)?[-_]?id|assertion|verifier|samlresponse/i;
const KIND_OF_KEY =
  /(?:api|app|access|account|auth|private|license|master|subscription|encryption|signing)[-_]?key/i;
const KIND_OF_CODE =
  /(?:auth|access|activation|verification|confirmation|reset|recovery|device|security|login|invite|otp|oob|sms|mfa|2fa)code$/i;
/** These count only as a key's last word: `monkey` and `design` are no secrets. */
const LAST_WORD = /(?:^|[^a-z])(?:keys?|sig|auth|jwt|otp|code|pin|psk|sas|hmac|bearer|sess|session|sid)\d?$/i;
const EVERYDAY_KEY = /^(?:sort|partition|row|foreign|cache|public|project|issue|object)[-_]?keys?$/i;

/** Model-labelled. A code of any other kind may let someone in, so it is masked. */
// prettier-ignore
const EVERYDAY_CODES = [
  'country', 'region', 'state', 'province', 'county', 'city', 'district', 'area', 'zip', 'post', 'postal', 'geo',
  'location', 'airport', 'airline', 'station', 'iata', 'iso', 'dial', 'calling', 'lang', 'language', 'locale', 'currency',
  'status', 'error', 'err', 'exit', 'return', 'result', 'response', 'reason', 'http', 'event', 'type', 'char',
  'product', 'item', 'sku', 'bar', 'category', 'brand', 'model', 'color', 'colour', 'size', 'unit', 'tax', 'source',
  'company', 'department', 'branch', 'store', 'course', 'campaign',
];

function isEveryday(words: string): boolean {
  const kind = /(?:^|[^a-z])([a-z]{1,16})[-_. ]code\d?$/i.exec(words)?.[1] ?? '';
  return EVERYDAY_CODES.includes(kind.toLowerCase()) || EVERYDAY_KEY.test(words);
}

const withoutIndexOrQuote = (key: string): string => key.replace(/\]?(?:\[\d{0,9}\])?["']?$/, '');

/** The key as it is written, and with `_` between the words of camel case, as in `SMS_Code`. */
function spellings(key: string): [plain: string, words: string] {
  const plain = withoutIndexOrQuote(key);
  return [plain, plain.replace(/[a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z])/g, '$&_')];
}

export function suggestsPassword(key: string): boolean {
  return spellings(key).some((form) => PASSWORD.test(form));
}

/** Whether the key is one of the caller's `names`, or has one as its last word, as `user[ssn]` has. */
export function isNamed(key: string, names: readonly string[]): boolean {
  return names.some((name) => {
    const wanted = withoutIndexOrQuote(name).toLowerCase();
    return spellings(key).some((form) => {
      const text = form.toLowerCase();
      return text.endsWith(wanted) && !/[a-z\d]/.test(text.charAt(text.length - wanted.length - 1));
    });
  });
}

export function suggestsSecret(key: string): boolean {
  const [plain, words] = spellings(key);
  const fits = (rule: RegExp): boolean => rule.test(plain) || rule.test(words);
  return (
    [PASSWORD, ANYWHERE, KIND_OF_KEY, KIND_OF_CODE].some(fits) || (fits(LAST_WORD) && !isEveryday(words))
  );
}
