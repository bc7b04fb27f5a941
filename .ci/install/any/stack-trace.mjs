// Prints the first frame of an error's stack.
import { Uri } from 'urikit';

try {
  new Uri('http://example.com:port/');
} catch (error) {
  console.log(error.stack.split('\n')[1].trim());
}
