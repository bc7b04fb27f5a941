import { expect, test } from '@jest/globals';
import { UriFormatter } from '../../index.js';

const words = (list) => list.split(/\s+/);

const PASSWORDS =
  words(`password PASSWD oldpasswordhash passphrase PassCode mypwd mypsw mypswd pwd2 pass pw pass1
  my_pass my-pw myPass userpass dbpw bindpw adminpass keypass storepass pass[] pass[12] user[pass] pass%22 pass'`);

const OTHER_SECRETS =
  words(`mytokens SECRETS credentials signatures authorization cookies PHPSESSID jsessionid
  session-id session_id assertion verifier SAMLResponse
  apikey APPKEY accesskeyid accountkey authkey privatekey licensekey masterkey subscriptionkey encryptionkey
  signingkey api-key-id api_key_id
  authCode accessCode verificationCode confirmationCode resetCode recoveryCode deviceCode securityCode otpCode
  key keys SIG auth jwt otp code pin psk sas hmac bearer sess session sid key2 x-sig my.pin
  myKey myOwnKey resortKey sortKeyPin myCodePin key[] key[0] user[key] user[key][3]
  oobCode loginCode logincode SMSCode MFA_CODE invite-code user[magicCode] myCode2 secret_country_code estate_code
  primary_key primaryKey`);

const HARMLESS = words(`bypass compass passenger pass_rate passRate pw_length pwd_length pass12 upw
  monkey design author keyword key_name spin barcode key12 key[a] authcodes
  countryCode sortKey sortKeys partitionKey rowKey foreignKey cacheKey publicKey projectKey issueKey
  objectKey sortKey[0] country_code COUNTRY_CODE zip-code billingCountryCode address[postal_code] HTTPStatusCode
  sort_key partition-key`);

// People choose passwords, so a `#` may be a part of one. After any other secret it starts the fragment.
test.each([
  ...PASSWORDS.map((key) => [key, '***']),
  ...OTHER_SECRETS.map((key) => [key, '***#b']),
  ...HARMLESS.map((key) => [key, 'a#b']),
])('the value a#b of %s becomes %s', (key, want) => {
  expect(UriFormatter.redact(`GET /?${key}=a#b&c=d`)).toBe(`GET /?${key}=${want}&c=d`);
});
