export { markdownItLinks } from './plugin.js';
