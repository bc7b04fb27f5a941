// `@urikit/http/internal`: what the client shares with this package. `urikit/http` does not export it.
export { describeRequest } from './messages/describe.js';
export { HeaderList, trimSpace } from './headers/header-list.js';
export { withoutHopByHop } from './headers/hop-by-hop.js';
export { changed, state } from './messages/http-message.js';
export { carriesContent, hasNoContent, type ResponseState } from './messages/response.js';
export { ignore, parseJson, restart } from './streams/stream.js';
export { checkReplaceable, replaceFile } from './streams/replace-file.js';
export { isPackageForm, type PackageForm } from './streams/package-form-stream.js';
export { messageOf } from './errors.js';
export { loadLibrary } from './load-library.js';
export { retryDelay } from './headers/retry-after.js';
export { charsetOf, markedCharset, mediaTypeOf } from './headers/content-type.js';
export { bodyText } from './messages/body-text.js';
export { contentInMemory } from './streams/temporary-stream.js';
export { basicCredentials, userInfoCredentials } from './headers/basic-credentials.js';
export { contentCodings, isDecodable, isDecodedByFetch } from './headers/content-coding.js';
export { firstOf, onEvent } from './streams/events.js';
export { DEFAULT_MAX_INFLATED, inflateAll } from './streams/inflate-stream.js';
