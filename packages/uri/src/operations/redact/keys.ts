// Which keys suggest a secret.

/** People choose these values, so they may hold any character. */
const PASSWORD =
  /passw|passphrase|passcode|(?:pwd|pswd?|(?:^|[^a-z]|user|db|bind|admin|key|store)(?:pass|pw))\d?$/i;
const ANYWHERE =
  /token|secret|credential|signature|authorization|cookie|sess(?:ion)?[-_]?id|assertion|verifier|samlresponse/i;
const KIND_OF_KEY =
  /(?:api|app|access|account|auth|private|license|master|subscription|encryption|signing)[-_]?key/i;
const KIND_OF_CODE = /(?:auth|access|verification|confirmation|reset|recovery|device|security|otp)code$/i;
/** These count only as a key's last word: `monkey` and `design` are no secrets. */
const LAST_WORD = /(?:^|[^a-z])(?:keys?|sig|auth|jwt|otp|code|pin|psk|sas|hmac|bearer|sess|session|sid)\d?$/i;
/** In camel case these are everyday names: `countryCode`, `sortKey`. */
const HARMLESS = /[a-z]Code$|^(?:sort|partition|row|primary|foreign|cache|public|project|issue|object)Keys?$/;

/** The key as it is written, and with `_` between the words of camel case. An index or a quote at its end goes. */
function spellings(key: string): [plain: string, split: string] {
  const plain = key.replace(/\]?(?:\[\d{0,9}\])?["']?$/, '');
  return [plain, HARMLESS.test(plain) ? plain : plain.replace(/([a-z])(?=[A-Z])/g, '$1_')];
}

export function suggestsPassword(key: string): boolean {
  return spellings(key).some((form) => PASSWORD.test(form));
}

export function suggestsSecret(key: string): boolean {
  const rules = [PASSWORD, ANYWHERE, KIND_OF_KEY, KIND_OF_CODE, LAST_WORD];
  return spellings(key).some((form) => rules.some((rule) => rule.test(form)));
}
