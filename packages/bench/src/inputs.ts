// Inputs of kinds that a corpus of documentation lacks. They are made from the corpus's own URLs and lines.
import { Uri } from 'urikit';

const changing =
  (change: (uri: Uri) => string) =>
  (url: string): string =>
    change(new Uri(url));

/** Ways in which a URL is not as a `Uri` prints it, or has more than the usual parts. */
export const UNCLEAN: Readonly<Record<string, (url: string) => string>> = {
  ports: changing((uri) => String(uri.withPort(8443))),
  userinfo: changing((uri) => String(uri.withUserInfo('deploy', 'token'))),
  'upper case': (url) => url.replace(/^\w+:\/\/[^/?#]*/, (site) => site.toUpperCase()),
  'other schemes': (url) => url.replace(/^\w+/, 'wss'),
  spaces: changing((uri) => `${uri.getOrigin() ?? ''}/my files${uri.path}?q=two words`),
  escapes: changing((uri) =>
    String(uri.withAppendedSegments('café au lait').withQueryValue('next', '/a?b=c')),
  ),
  'non-ASCII paths': changing((uri) => `${uri.getOrigin() ?? ''}/статьи${uri.path}?q=日本語`),
};

// Model-written.
const CHAT = [
  'ok, see you at 10:30',
  'did the build pass?',
  'no idea. ask again tomorrow',
  'thanks! that fixed it :)',
  'note: the meeting moved to room 4',
  'lol 😂',
  'can you look at it, e.g. before lunch',
];

const NON_LATIN = [
  '新しい設定の手順については、次のページを参照してください。変更は再起動の後に反映されます。',
  '请在提交之前阅读说明，并确认所有测试都已通过。详细信息见下文：',
  'Подробное описание настроек приведено на отдельной странице. Смотрите также: раздел об установке. ',
  'يمكنك قراءة الدليل الكامل قبل البدء في التثبيت. لمزيد من التفاصيل، راجع الصفحة التالية ',
  '설치 방법은 아래 문서에 정리되어 있습니다. 문제가 있으면 알려 주세요. ',
];

/** Short messages, of which every fifth has a link. */
export function chatMessages(urls: readonly string[]): string[] {
  return urls
    .slice(0, 20_000)
    .map((url, index) => [CHAT[index % CHAT.length], ...(index % 5 === 0 ? [url] : [])].join(' '));
}

/** Documents in five scripts, with a link after every third paragraph. */
export function nonLatinDocuments(urls: readonly string[]): string[] {
  return NON_LATIN.flatMap((sentences) =>
    Array.from({ length: 40 }, (_, page) =>
      urls
        .slice(page * 30, page * 30 + 30)
        .map((url) => `${sentences}\n${sentences}\n${sentences}${url}\n`)
        .join(''),
    ),
  );
}
