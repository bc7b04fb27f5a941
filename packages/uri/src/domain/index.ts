export { type DomainOptions, isSameSite, publicSuffix, registrableDomain, subdomain } from './domain.js';
