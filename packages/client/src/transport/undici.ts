// The parts of undici, each loaded when it is first asked for.
import { loadLibrary } from '@urikit/http/internal';
import libraries from '../libraries.cjs';

const OTHER_CURE = 'Where undici cannot run, give the client { handler: new FetchHandler() }.';

export const undici: typeof libraries.undici = () => loadLibrary('undici', libraries.undici, OTHER_CURE);

export const undiciTunnels: typeof libraries.undiciTunnels = () =>
  loadLibrary('undici', libraries.undiciTunnels, OTHER_CURE);
