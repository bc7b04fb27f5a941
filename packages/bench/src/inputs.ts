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

/** Model-written. A fifth have a colon, and a third have an emoji or another script. */
const REMARKS = [
  ...CHAT,
  'on my way',
  'Running ten minutes late, start without me',
  'Happy birthday!! 🎉🎂 Hope you have a great one',
  'Can you pick up milk and eggs on the way home?',
  "haha yeah I know... didn't think he'd actually do it",
  'Train leaves at 7.45 so we should be there by nine',
  '@sam have you seen this yet? #mondays',
  'Your code is 482913. It expires in 10 minutes.',
  'k call u later',
  'Just finished the first chapter and I already love it',
  "Sorry, I'm in a meeting. I'll call you back",
  'RT @citynews: Bridge closed until Friday (both directions)',
  'what a game 🔥🔥',
  'Not sure. Maybe next week if the weather holds?',
  'Good night, sleep well',
  'miss you too :( see you Sunday',
  'Nos vemos mañana en la estación, ¿vale?',
  'Bin gleich da, muss nur noch kurz tanken',
  '今天晚上一起吃饭吗？我六点下班',
  '了解です。明日の会議は10:00からですね',
  '오늘 정말 재미있었어요 ㅋㅋ 다음에 또 봐요',
  'Привет! Ты уже дома? Позвони, как сможешь',
  'شكرا جزيلا، أراك غدا إن شاء الله',
];

/** Messages of one to three remarks, with no link. Joining gives flat strings, as reading them does. */
export function shortMessages(count: number): string[] {
  return Array.from({ length: count }, (_, index) =>
    Array.from(
      { length: [1, 2, 1, 3, 1, 2, 1][index % 7] ?? 1 },
      (_, place) => REMARKS[Math.floor(index / 7 ** place) % REMARKS.length],
    ).join(' '),
  );
}

/** The same messages, each with a link at its end. */
export function messagesEndingIn(urls: readonly string[]): string[] {
  return shortMessages(urls.length).map((message, index) => [message, urls[index]].join(' '));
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
